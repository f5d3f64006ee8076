function foldCharacter(character: string): string {
  // Unicode's simple folding, which the regex engine uses, keeps the dotless i apart from I.
  if (character === "ı") return character;
  const upper = character.toUpperCase();
  const lower = (upper.length === character.length ? upper : character).toLowerCase();
  return lower.length === character.length ? lower : character;
}

/** The form in which text is compared when case is ignored. Offsets are the same in both. */
export function foldCase(text: string): string {
  return /[\u0080-\uffff]/.test(text) ? Array.from(text, foldCharacter).join("") : text.toLowerCase();
}
