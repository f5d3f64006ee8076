import type { Settings } from "@/lib/contracts/settings";
import type { Holdings } from "../access/holdings";

/** The built-in role cannot be edited, so its requirement is a setting. */
export function needsSecondFactor(holdings: Holdings, settings: Settings): boolean {
  return (
    (holdings.administrator && settings.administratorsNeedSecondFactor) ||
    holdings.nodes.some((role) => role.requiresSecondFactor)
  );
}
