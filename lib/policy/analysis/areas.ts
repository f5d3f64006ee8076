import { nodesOf, type Expression } from "../expression/ast";
import type { Pattern } from "../patterns/pattern";
import type { Policy } from "../policy";
import type { CompiledRule } from "../rule-table";
import { align, orderOf, type Alignment } from "./align";
import { plainlyCovers } from "./covers";
import type { Budget } from "./find-path";
import { mayOverlap } from "./overlaps";
import { findWitnesses, type Witness } from "./witnesses";

export interface Decider {
  /** Null for the fallback. */
  readonly rule: number | null;
  readonly expression: Expression;
}

export interface ReachableArea extends Witness, Decider {
  readonly pattern: string;
}

/** Requests that one expression decided before a change and another decides after it. */
export interface AffectedArea extends Witness {
  /** The narrower of the two rules' patterns. */
  readonly pattern: string;
  readonly before: Decider;
  readonly after: Decider;
}

const SEARCH_STEPS = 2_000_000;
const PAIRING_STEPS = 5_000_000;
const MOST_PAIRS = 50_000;

function decider({ index, expression }: CompiledRule): Decider {
  return { rule: index, expression };
}

const reachable = new WeakMap<Policy, ReachableArea[]>();

/** The rules that can decide some request, and the fallback if it can. */
export function reachableAreas(policy: Policy): ReachableArea[] {
  const { table } = policy;
  const budget = { steps: SEARCH_STEPS };
  const areas =
    reachable.get(policy) ??
    [...table.rules, table.fallback].flatMap((rule) =>
      findWitnesses([{ table, rule }], budget).map((witness) => ({
        pattern: rule.pattern.text,
        ...witness,
        ...decider(rule),
      })),
    );
  reachable.set(policy, areas);
  return [...areas];
}

function decideAlike(one: CompiledRule, other: CompiledRule): boolean {
  const [a, b] = [one.expression, other.expression];
  if (a.text !== b.text || (a.root.kind === "invalid") !== (b.root.kind === "invalid")) return false;
  // Under another pattern, the same #name can stand for another part of the path.
  return (
    one.pattern.text === other.pattern.text || !nodesOf(a.root).some(({ kind }) => kind === "pathVariable")
  );
}

/** The rules of the other policy that might decide where `changed` does in its own. */
function counterparts(
  changed: CompiledRule,
  others: readonly CompiledRule[],
  { twins }: Alignment,
  budget: Budget,
): CompiledRule[] {
  // Past the budget, the changed rule is still reported, against the fallback alone.
  if (budget.steps <= 0) return others.slice(-1);
  const found: CompiledRule[] = [];
  let methods = changed.methods;
  for (const other of others) {
    budget.steps--;
    if (!(other.methods & methods) || !mayOverlap(changed.pattern, other.pattern)) continue;
    const twin = twins.get(other);
    if (!twin || orderOf(twin) > orderOf(changed)) found.push(other);
    if (plainlyCovers(other.pattern, changed.pattern)) methods &= ~other.methods;
    if (methods === 0) break;
  }
  return found;
}

function specificity({ segments }: Pattern): number {
  return segments.reduce(
    (sum, { kind, prefix, suffix }) => sum + (kind === "deep" ? -0.5 : 1 + prefix.length + suffix.length),
    0,
  );
}

/**
 * Where the deciding expression differs. Two rules that both kept their place cannot take requests from each
 * other, so each area belongs to a rule whose expression changed, or to one that appeared, vanished or moved.
 */
export function comparePolicies(beforePolicy: Policy, afterPolicy: Policy): AffectedArea[] {
  const alignment = align(beforePolicy.table, afterPolicy.table);
  const { twins } = alignment;
  const pairing = { steps: PAIRING_STEPS };
  const pairs: [CompiledRule, CompiledRule][] = [];
  const pair = (before: CompiledRule, after: CompiledRule): void => {
    if (!decideAlike(before, after) && pairs.push([before, after]) > MOST_PAIRS) pairing.steps = 0;
  };
  for (const after of alignment.after) {
    const twin = twins.get(after);
    for (const before of twin ? [twin] : counterparts(after, alignment.before, alignment, pairing))
      pair(before, after);
  }
  for (const before of alignment.before.filter((rule) => !twins.has(rule))) {
    for (const after of counterparts(before, alignment.after, alignment, pairing))
      if (twins.has(after)) pair(before, after);
  }

  const budget = { steps: SEARCH_STEPS };
  return pairs.flatMap(([before, after]) => {
    const claims = [
      { table: afterPolicy.table, rule: after },
      { table: beforePolicy.table, rule: before },
    ];
    const beforeIsNarrower =
      after.index === null ||
      (before.index !== null && specificity(before.pattern) > specificity(after.pattern));
    const pattern = (beforeIsNarrower ? before : after).pattern.text;
    return findWitnesses(claims, budget).map((witness) => ({
      pattern,
      ...witness,
      before: decider(before),
      after: decider(after),
    }));
  });
}
