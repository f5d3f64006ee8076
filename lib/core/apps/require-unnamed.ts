import { RolegateError } from "@/lib/contracts/errors";
import { t } from "@/lib/language";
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
        place: t("{app}, rule {number} ({pattern})", { app: name, number: index + 1, pattern: rule.pattern }),
        ...rule,
      })),
      { place: t("{app}, fallback", { app: name }), access: source.fallback },
    ])
    .concat(
      [...snapshot.clients.values()]
        .filter(({ expression }) => names(expression.references))
        .map(({ clientId, access }) => ({ place: t("client {clientId}", { clientId }), access })),
    )
    .filter(({ access }) => names(parseExpression(access).references))
    .map(({ place, access }) => `${place}: ${access}`);
  if (items.length === 0) return;
  const values = { count: items.length, what, example: items[0] };
  const message =
    items.length === 1
      ? t("A rule still names {what}. Change that first. For one: {example}", values)
      : t("{count} rules still name {what}. Change that first. For one: {example}", values);
  throw new RolegateError("in_use", message, {
    items: items.slice(0, MAX_LISTED),
  });
}
