import { RE2JS } from "re2js";
import { t } from "@/lib/language";
import { POLICY_LIMITS } from "./limits";
import { PolicySyntaxError } from "./syntax-error";

// An escape, a quoted run, a POSIX class or a single character.
const ATOM = /\\Q.*?(?:\\E|$)|\\.|\[:\^?[a-z]+:\]|./gsu;

/** Visits what is neither escaped nor quoted, apart from the brackets of character classes. */
function scan(source: string, visit: (atom: string, at: number, inClass: boolean) => void): void {
  let firstMember = -1;
  for (const { 0: atom, index } of source.matchAll(ATOM)) {
    if (firstMember < 0 && atom === "[") firstMember = index + (source[index + 1] === "^" ? 2 : 1);
    else if (firstMember >= 0 && atom === "]" && index > firstMember) firstMember = -1;
    else visit(atom, index, firstMember >= 0);
  }
}

/** `position` is where the source starts in the text that errors refer to. */
export function compileRegex(source: string, flags: number, position: number): RE2JS {
  scan(source, (atom, at, inClass) => {
    if (!inClass || !(atom === "[" || source.startsWith("&&", at))) return;
    // Java reads these as union and intersection, RE2 as plain characters.
    const message = t("Character classes cannot be nested or intersected. Escape a literal [ or &.");
    throw new PolicySyntaxError(message, position + at);
  });
  let regex: RE2JS;
  try {
    regex = RE2JS.compile(source, flags);
  } catch (error) {
    const cause = error instanceof Error ? error.message.replace(/error parsing regexp: /, "") : "unreadable";
    const hint = /\(\?<?[=!]|\\[1-9]|[*+?]\+/.test(source)
      ? t("Lookaround, back-references and possessive quantifiers are not available.")
      : "";
    throw new PolicySyntaxError(
      t("Not a valid regular expression: {cause}. {hint}", { cause, hint }).trim(),
      position,
    );
  }
  if (regex.programSize() > POLICY_LIMITS.regexSize) {
    const message = t("This regular expression is too large. Use smaller repeat counts.");
    throw new PolicySyntaxError(message, position, { code: "too_complex" });
  }
  return regex;
}

export function pathRegexFlags(ignoreCase: boolean): number {
  return RE2JS.DOTALL | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
}

/** Text that every match starts with, ignoring case. It may be shorter than it could be, never longer. */
export function literalPrefix(source: string): string {
  let depth = 0;
  let alternatives = false;
  scan(source, (atom, _at, inClass) => {
    if (inClass) return;
    if (atom === "(") depth++;
    else if (atom === ")") depth--;
    else if (atom === "|" && depth <= 0) alternatives = true;
  });
  if (alternatives) return "";

  const body = source.replace(/^(?:\(\?[is]+\))?(?:\^|\\A)?/, "");
  const literal = /^(?:[^\\.*+?()[\]{}|^$]|\\[./\-_])*/u.exec(body)?.[0] ?? "";
  const characters = [...literal.replaceAll("\\", "")];
  // A quantifier applies to the last character, even across a flag group or an empty quotation.
  if (/^(?:[*+?{]|\\Q|\(\?[a-zA-Z-]*\))/.test(body.slice(literal.length))) characters.pop();
  return characters.join("");
}
