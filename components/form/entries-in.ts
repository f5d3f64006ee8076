/** The words of a typed list. A comma parts them too, unless it is inside a URL, where it is a character like any other. */
export function entriesIn(text: string): string[] {
  return text
    .split(/\s+/)
    .flatMap((word) => word.split(word.includes("://") ? /,(?=$|[a-z][\w+.-]*:\/\/)/i : ","))
    .filter(Boolean);
}
