import { ADMINISTRATOR } from "@/lib/contracts/built-ins";
import type { Prisma } from "@/lib/platform/database/types";
import type { AccessModel } from "./model";

/** Every role and group from which one of `targets` follows. */
export function sourcesOf(
  model: AccessModel,
  targets: Iterable<string>,
): { roles: string[]; groups: string[] } {
  const roles = model.rolesLeadingTo(targets);
  const granting = [...model.groups.values()].filter((group) => group.roles.some((role) => roles.has(role)));
  return { roles: [...roles], groups: [...model.subtree(granting.map((group) => group.name))] };
}

export function rolesWithPermission(model: AccessModel, key: string): string[] {
  const live = model.permissions.get(key)?.retired === false;
  const granting = [...model.roles.values()].filter(
    (role) => live && role.enabled && role.permissions.has(key),
  );
  return [ADMINISTRATOR, ...granting.map((role) => role.name)];
}

export function membersOf(groups: Iterable<string>): Prisma.UserWhereInput {
  return { groups: { some: { groupName: { in: [...groups] } } } };
}

/** Users who have one of these roles directly, through a group, or through another role. */
export function holdersOf(model: AccessModel, targets: Iterable<string>, now: Date): Prisma.UserWhereInput {
  const { roles, groups } = sourcesOf(model, targets);
  const live = [{ until: null }, { until: { gt: now } }];
  return { OR: [{ roles: { some: { roleName: { in: roles }, OR: live } } }, membersOf(groups)] };
}
