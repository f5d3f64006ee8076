import { ADMINISTRATOR } from "@/lib/contracts/built-ins";
import type { AccessPreview } from "@/lib/contracts/preview";
import { reachableAreas, roleKey, type References } from "@/lib/policy";
import type { AccessModel } from "../access/model";
import { reachOf } from "../access/reach";
import type { ActorContext } from "../operation";
import { sortedUnique } from "../records";
import { Census } from "./census";
import { Impact } from "./impact";
import { loadPopulation } from "./population";

function changedIn<Node>(before: ReadonlyMap<string, Node>, after: ReadonlyMap<string, Node>): string[] {
  return [...after.keys()].filter((name) => before.get(name) !== after.get(name));
}

/** The roles and permissions whose holders may differ: those that a changed role or group leads to, before or after. */
function atStake(before: AccessModel, after: AccessModel): { roles: string[]; permissions: string[] } {
  const changedRoles = changedIn(before.roles, after.roles);
  const changedGroups = changedIn(before.groups, after.groups);
  const nodes = [before, after].flatMap((model) =>
    [...model.closure([...changedRoles, ...model.rolesOfGroups(changedGroups)])].flatMap(
      (name) => model.roles.get(name) ?? [],
    ),
  );
  const roles = sortedUnique(nodes.map((role) => role.name));
  const keys = roles.includes(ADMINISTRATOR)
    ? after.permissions.keys()
    : nodes.flatMap((role) => [...role.permissions]);
  return { roles, permissions: sortedUnique(keys) };
}

/** Who gains and loses which URLs, roles and permissions if roles and groups become as in `after`. */
export async function previewModel(
  ctx: ActorContext,
  after: AccessModel,
  notes: string[],
): Promise<AccessPreview> {
  const { model, apps } = ctx.actor.snapshot;
  const reach = reachOf(ctx.actor, "console.user:read");
  const population = await loadPopulation(ctx, reach);
  const impact = new Impact(population, new Census(population, model), new Census(population, after));

  const { roles, permissions } = atStake(model, after);
  const [roleKeys, permissionKeys] = [new Set(roles.map(roleKey)), new Set(permissions)];
  const isConcerned = (references: References): boolean =>
    [...references.roles].some((key) => roleKeys.has(key)) ||
    [...references.permissions].some((key) => permissionKeys.has(key));

  for (const app of [...apps.values()].filter(({ policy }) => isConcerned(policy.references))) {
    for (const { expression, ...area } of reachableAreas(app.policy)) {
      if (isConcerned(expression.references)) await impact.addUrls(app.name, area, expression, expression);
    }
  }
  for (const name of roles) impact.addHeld("role", name);
  for (const key of permissions) if (!model.permissions.get(key)?.retired) impact.addHeld("permission", key);
  return impact.preview({ partial: !reach.everyone, warnings: [], notes });
}
