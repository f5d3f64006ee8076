import { needsSecondFactor } from "../second-factor/requirement";
import type { Principal } from "./principal";
import type { Snapshot } from "./snapshot";

/** The part of a cached credential's facts that remembers what it last came to. */
export interface Judged {
  verdict?: { principal: Principal; owesSecondFactor: boolean };
}

/**
 * The principal behind a cached credential; null while its holder owes a second factor. `create` runs only when
 * the snapshot has moved or something has lapsed since it last did.
 */
export function currentPrincipal(
  { facts, snapshot }: { facts: Judged; snapshot: Snapshot },
  now: number,
  hasSecondFactor: boolean,
  create: () => Principal,
): Principal | null {
  if (facts.verdict?.principal.snapshot !== snapshot || facts.verdict.principal.validUntil <= now) {
    const principal = create();
    const { holdings } = principal.owner ?? principal;
    const owesSecondFactor = !hasSecondFactor && needsSecondFactor(holdings, snapshot.settings);
    facts.verdict = { principal, owesSecondFactor };
  }
  return facts.verdict.owesSecondFactor ? null : facts.verdict.principal;
}
