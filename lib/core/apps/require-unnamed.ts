import { RolegateError } from "@/lib/contracts/errors";
import { parseExpression, type References } from "@/lib/policy";
import type { Snapshot } from "../access/snapshot";

const MAX_LISTED = 100;

/** Refuses to delete something that a rule still names, and lists those rules. */
export function requireUnnamed(
  snapshot: Snapshot,
  what: string,
  names: (references: References) => boolean,
): void {
  const items = [...snapshot.apps.values()]
    .filter((app) => names(app.policy.references))
    .flatMap(({ name, source }) => [
      ...source.rules.map((rule, index) => ({
        place: `${name}, rule ${index + 1} (${rule.pattern})`,
        ...rule,
      })),
      { place: `${name}, fallback`, access: source.fallback },
    ])
    .concat(
      [...snapshot.clients.values()]
        .filter(({ expression }) => names(expression.references))
        .map(({ clientId, access }) => ({ place: `client ${clientId}`, access })),
    )
    .filter(({ access }) => names(parseExpression(access).references))
    .map(({ place, access }) => `${place}: ${access}`);
  if (items.length === 0) return;
  const count = items.length === 1 ? "A rule still names" : `${items.length} rules still name`;
  throw new RolegateError("in_use", `${count} ${what}. Change that first. For one: ${items[0]}`, {
    items: items.slice(0, MAX_LISTED),
  });
}
