import type { Expression } from "../expression/ast";
import type { Policy } from "../policy";
import type { CompiledRule } from "../rule-table";
import { findWitnesses, type Witness } from "./witnesses";

export interface Decider {
  /** Null for the fallback. */
  readonly rule: number | null;
  readonly expression: Expression;
}

export interface ReachableArea extends Witness, Decider {
  readonly pattern: string;
}

export const SEARCH_STEPS = 2_000_000;

export function decider({ index, expression }: CompiledRule): Decider {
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
