import { t } from "@/lib/language";
import { POLICY_LIMITS } from "../limits";
import { foldCase } from "./fold-case";

/** A decoded path, split once for all the patterns that look at it. */
export interface Path {
  readonly text: string;
  readonly segments: readonly string[];
  /** The segments with their case folded. */
  readonly folded: readonly string[];
  readonly trailingSlash: boolean;
}

/** No decoded path that is accepted holds one of these. */
export const UNSAFE_CHARACTER = /[;\\%\p{Cc}\p{Cs}\u2028\u2029]/u;

// Most paths have only these characters, which need neither decoding nor a closer look.
const PLAIN = /^[\w/.~-]*$/;

function split(text: string): string[] {
  const segments: string[] = [];
  for (let start = 0; start < text.length;) {
    const slash = text.indexOf("/", start);
    const end = slash < 0 ? text.length : slash;
    if (end > start) segments.push(text.slice(start, end));
    start = end + 1;
  }
  return segments;
}

export function toPath(text: string): Path {
  const segments = split(text);
  const folded = foldCase(text);
  return {
    text,
    segments,
    folded: folded === text ? segments : split(folded),
    trailingSlash: text.endsWith("/"),
  };
}

/** The path of a request, or what is wrong with it when back ends could read it in two ways. */
export function readPath(target: string): Path | string {
  const query = target.indexOf("?");
  let text = query < 0 ? target : target.slice(0, query);
  if (text.length > POLICY_LIMITS.pathLength)
    return t("is longer than {pathLength} characters", { pathLength: POLICY_LIMITS.pathLength });
  if (!text.startsWith("/")) return t("does not start with /");
  if (text.includes("//")) return t("has an empty segment");
  if (!PLAIN.test(text)) {
    if (/[^ -~]|#/.test(text)) return t("has a character that must be percent-encoded");
    if (/%(?:2f|2e|25)/i.test(text)) return t("has an encoded slash, dot or percent sign");
    try {
      text = decodeURIComponent(text);
    } catch {
      return t("is not valid percent-encoded UTF-8");
    }
    if (UNSAFE_CHARACTER.test(text)) return t("has a semicolon, a backslash or a control character");
  }
  const path = toPath(text);
  return path.segments.some(isDotSegment) ? t("has a . or .. segment") : path;
}

export function isDotSegment(segment: string): boolean {
  return segment === "." || segment === "..";
}

/** The request target that `readPath` decodes to this text. */
export function encodePath(text: string): string {
  return encodeURI(text).replace(/[?#]/g, encodeURIComponent);
}
