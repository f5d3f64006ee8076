import type { CompiledRule, RuleTable } from "../rule-table";
import { patternKey } from "./covers";

/** By what they match. Of two rules that match alike, only the first can ever decide. */
function distinctRules({ rules }: RuleTable): Map<string, CompiledRule> {
  const distinct = new Map<string, CompiledRule>();
  for (const rule of rules) {
    const key = `${rule.methods} ${patternKey(rule.pattern)}`;
    if (!distinct.has(key)) distinct.set(key, rule);
  }
  return distinct;
}

export function orderOf(rule: CompiledRule): number {
  return rule.index ?? Infinity;
}

/** The first index at which `isBefore` stops holding. */
export function partitionPoint<Item>(sorted: readonly Item[], isBefore: (item: Item) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(sorted[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

interface Link {
  readonly before: CompiledRule;
  readonly after: CompiledRule;
  readonly previous: Link | undefined;
}

export interface Alignment {
  /** The rules that might decide, in order, ending with the fallback. */
  readonly before: readonly CompiledRule[];
  readonly after: readonly CompiledRule[];
  /** Both ways between rules that match alike and kept their order. The rest appeared, vanished or moved. */
  readonly twins: ReadonlyMap<CompiledRule, CompiledRule>;
}

/** Keeps as many rules in place as it can: a longest increasing subsequence, by patience sorting. */
export function align(beforeTable: RuleTable, afterTable: RuleTable): Alignment {
  const [earlier, later] = [distinctRules(beforeTable), distinctRules(afterTable)];
  const piles: Link[] = [];
  for (const [key, before] of earlier) {
    const after = later.get(key);
    if (!after) continue;
    const pile = partitionPoint(piles, (link) => orderOf(link.after) < orderOf(after));
    piles[pile] = { before, after, previous: piles[pile - 1] };
  }
  const twins = new Map<CompiledRule, CompiledRule>();
  let link: Link | undefined = {
    before: beforeTable.fallback,
    after: afterTable.fallback,
    previous: piles.at(-1),
  };
  for (; link; link = link.previous) twins.set(link.before, link.after).set(link.after, link.before);
  return {
    before: [...earlier.values(), beforeTable.fallback],
    after: [...later.values(), afterTable.fallback],
    twins,
  };
}
