import { RolegateError } from "@/lib/contracts/errors";
import { t } from "@/lib/language";
import type { Snapshot } from "../access/snapshot";

export function clientsHolding({ clients }: Snapshot, role: string): string[] {
  return [...clients.values()].filter(({ roles }) => roles.includes(role)).map(({ clientId }) => clientId);
}

/** A program that loses a role tells nobody, so the role is taken from it on purpose before it can be deleted. */
export function requireUnheld(snapshot: Snapshot, role: string): void {
  const holders = clientsHolding(snapshot, role);
  if (holders.length === 0) return;
  throw new RolegateError(
    "in_use",
    t("The client {clientId} still holds the role {role}. Change that first.", {
      clientId: holders[0],
      role,
    }),
    {
      items: holders.slice(0, 100).map((clientId) => t("client {clientId}", { clientId })),
    },
  );
}
