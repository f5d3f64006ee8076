import { ALL_METHODS, methodBit, methodsIn } from "../methods";
import { encodePath, readPath, toPath } from "../patterns/path";
import { matchPattern } from "../patterns/pattern";
import type { CompiledRule, RuleTable } from "../rule-table";
import type { HttpMethod } from "../types";
import { plainlyCovers } from "./covers";
import { findPath, plainExample, type Budget } from "./find-path";

/** That this rule is the one of its table to decide. */
export interface Claim {
  readonly table: RuleTable;
  readonly rule: CompiledRule;
}

export interface Witness {
  /** Empty means all. */
  readonly methods: HttpMethod[];
  /** A path, percent-encoded. Null when none was found, though one could not be ruled out. */
  readonly example: string | null;
}

/** Whether the real tables bear the claims out for this request, or else the rule that got there first. */
function check(claims: readonly Claim[], text: string, method: number): boolean | CompiledRule {
  const path = readPath(encodePath(text));
  if (typeof path === "string" || !claims.every(({ rule }) => matchPattern(rule.pattern, path))) return false;
  for (const { table, rule } of claims) {
    const decider = table.find(path, method).rule;
    if (decider !== rule) return decider;
  }
  return true;
}

/**
 * Looks for a path in all the claimed patterns. Each time an earlier rule takes it, looks again outside that
 * rule too, so only the rules that get in the way are ever considered. Gives the methods that the answer is for.
 */
function seek(
  claims: readonly Claim[],
  method: number,
  budget: Budget,
): { methods: number; path: string | null; proved: boolean } {
  const within = claims.map(({ rule }) => rule.pattern);
  const guesses = within.flatMap((pattern) => plainExample(pattern) ?? []);
  if (new Set(within.map(({ ignoreCase }) => ignoreCase)).size > 1)
    guesses.push(...guesses.map((text) => text.toUpperCase()));
  const inTheWay = new Set<CompiledRule>();
  const blocked = (): number => [...inTheWay].reduce((mask, rule) => mask & rule.methods, ALL_METHODS);

  for (;;) {
    const guess = guesses.shift();
    const outside = [...inTheWay].map(({ pattern }) => pattern);
    const found = guess === undefined ? findPath(within, outside, budget) : { path: guess };
    if (typeof found === "string") return { methods: blocked(), path: null, proved: found === "none" };

    const result = check(claims, found.path, method);
    if (result === true) {
      const bits = methodsIn(ALL_METHODS).map(methodBit);
      return { methods: sameDeciders(claims, found.path, bits), path: found.path, proved: true };
    }
    if (guess === undefined && (result === false || inTheWay.has(result)))
      return { methods: blocked(), path: null, proved: false };
    if (result === false) continue;
    if (within.some((pattern) => plainlyCovers(result.pattern, pattern)))
      return { methods: result.methods, path: null, proved: true };
    inTheWay.add(result);
  }
}

function sameDeciders(claims: readonly Claim[], text: string, methods: readonly number[]): number {
  const path = toPath(text);
  return methods
    .filter((method) =>
      claims.every(({ table, rule }) => rule.methods & method && table.find(path, method).rule === rule),
    )
    .reduce((mask, method) => mask | method, 0);
}

/** Requests for which all the claims hold. Empty only when it is proved that there are none. */
export function findWitnesses(claims: readonly Claim[], budget: Budget): Witness[] {
  const found = new Map<string | null, number>();
  let open = claims.reduce((mask, { rule }) => mask & rule.methods, ALL_METHODS);
  while (open !== 0) {
    const lowest = open & -open;
    const { methods, path, proved } = seek(claims, lowest, budget);
    if (path !== null || !proved) found.set(path, (found.get(path) ?? 0) | (methods & open));
    open &= ~(methods | lowest);
  }
  return Array.from(found, ([path, methods]) => ({
    methods: methods === ALL_METHODS ? [] : methodsIn(methods),
    example: path === null ? null : encodePath(path),
  }));
}
