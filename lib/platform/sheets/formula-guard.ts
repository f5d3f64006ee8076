// A spreadsheet that splits at semicolons or tabs starts a new cell after one, whatever the quotes say.
const START = "(^|[;\\t\\r\\n])";
const FORMULA = `(?=['" ]*[-=+@\\t\\r＝＋－＠])`;
const UNGUARDED = new RegExp(START + FORMULA, "g");
const GUARDED = new RegExp(`${START}'${FORMULA}`, "g");

/** A spreadsheet would drop the leading zero of the first kind, and round the second. */
const FRAGILE_DIGITS = /^(0\d+|\d{12,}|'+\d+)$/;

/** Puts an apostrophe before whatever a spreadsheet would compute or round. `unguardText` takes it off again. */
export function guardText(text: string): string {
  return FRAGILE_DIGITS.test(text) ? `'${text}` : text.replace(UNGUARDED, "$1'");
}

/** Also reads ="0123", with which other programs keep digits from being rounded. */
export function unguardText(text: string): string {
  if (text.startsWith('="')) return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
  if (!text.includes("'")) return text;
  return /^'+\d+$/.test(text) ? text.slice(1) : text.replace(GUARDED, "$1");
}
