import { msg, t } from "@/lib/language";

const PARTS = new Map([
  ["address", { its: msg("its address"), the: msg("the address") }],
  ["path variable", { its: msg("its path variable"), the: msg("the path variable") }], // Not translated.
  ["sign-in method", { its: msg("its sign-in method"), the: msg("the sign-in method") }],
]);

/** The parts of a request on which an answer depends, as in "its address and its sign-in method". */
export function requestParts(parts: readonly string[], article: "its" | "the"): string {
  const [first = "", ...rest] = parts.map((part) => t(PARTS.get(part)?.[article] ?? part));
  return rest.reduce((before, next) => t("{before} and {next}", { before, next }), first);
}
