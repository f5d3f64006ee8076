import { ADMINISTRATOR } from "@/lib/contracts/built-ins";
import { CREDENTIAL_GRANTS, type ClientSettings } from "@/lib/contracts/clients";
import { RolegateError } from "@/lib/contracts/errors";
import type { Change } from "../access/change-access";
import { CANNOT_CONFER, refuseExcess, requireHolds } from "../access/conferral";
import { freedomsOf } from "../access/restrictions";
import { difference } from "../records";

type Acting = Pick<Change, "actor" | "now">;

/**
 * What lets whoever controls the client act as anyone who signs in to it, administrators included.
 * The secret, a redirect URI and automatic approval each give that control, so such a client is not delegated at all.
 */
function trustIn({ api, apps, grantTypes }: ClientSettings): { field: string; reason: string } | null {
  if (api) return { field: "api", reason: "whose tokens open the REST API" };
  if (apps.length > 0) return { field: "apps", reason: "whose tokens open an app" };
  if (grantTypes.some((grant) => CREDENTIAL_GRANTS.includes(grant)))
    return { field: "grantTypes", reason: "that takes people's passwords or mailed codes" };
  return null;
}

function requireMayTrust({ actor }: Acting, client: ClientSettings, verb: string): void {
  const trust = actor.holdings.administrator ? null : trustIn(client);
  if (!trust) return;
  const message = `Only an ${ADMINISTRATOR} may ${verb} a client ${trust.reason}.`;
  throw new RolegateError("forbidden", message, { errors: [{ field: trust.field, message }] });
}

function requireHoldsRoles(acting: Acting, roles: readonly string[], refusal: string): void {
  if (roles.length === 0) return;
  requireHolds(acting.actor, [{ roles, inForce: true }], refusal);
  const grants = roles.map((role) => ({ role, until: null }));
  refuseExcess(freedomsOf(acting, { grants, groups: [] }), refusal);
}

/** For editing or deleting a client, and for replacing its secret. */
export function requireCoversClient(acting: Acting, client: ClientSettings): void {
  requireMayTrust(acting, client, "change");
  const refusal = `You cannot change the client ${client.clientId}, which holds more than you do.`;
  requireHoldsRoles(acting, client.roles, refusal);
}

export function requireMayEquip(acting: Acting, before: ClientSettings, after: ClientSettings): void {
  requireMayTrust(acting, after, "set up");
  requireHoldsRoles(acting, after.roles, CANNOT_CONFER);
  // A disabled role gives nothing today, but would once it is enabled.
  requireHolds(acting.actor, [{ roles: difference(after.roles, before.roles) }], CANNOT_CONFER);
}
