import { searchText } from "@/lib/platform/database/search-text";
import { roleKey } from "@/lib/policy";
import type { Write } from "../access/change-access";
import { changedValues, named } from "../audit/record-audit";
import { difference } from "../records";
import { draftOf, type RoleDraft } from "./role-draft";

// These write a role with its audit row. Whether the actor may is for the caller to settle first.

function columnsOf({ name, label, description, enabled, scope, requiresSecondFactor }: RoleDraft) {
  return {
    label,
    description,
    enabled,
    scope,
    requiresSecondFactor,
    searchText: searchText(name, label, description),
  };
}

async function writeContents({ tx, touch }: Write, before: RoleDraft, after: RoleDraft): Promise<void> {
  const roleName = after.name;
  await tx.rolePermission.deleteMany({
    where: { roleName, permissionKey: { in: difference(before.permissions, after.permissions) } },
  });
  await tx.rolePermission.createMany({
    data: difference(after.permissions, before.permissions).map((permissionKey) => ({
      roleName,
      permissionKey,
    })),
  });
  await tx.roleInclude.deleteMany({ where: { roleName } });
  await tx.roleInclude.createMany({
    data: after.includes.map((includedName) => ({ roleName, includedName })),
  });
  touch("role", roleName);
}

/** They may include each other, in any order. */
export async function insertRoles(write: Write, drafts: readonly RoleDraft[]): Promise<void> {
  const { tx } = write;
  const origin = { createdBy: write.ctx.actor?.account.username || null, createdAt: write.now, version: 1 };
  await tx.role.createMany({
    data: drafts.map((role) => ({
      name: role.name,
      nameKey: roleKey(role.name),
      ...columnsOf(role),
      ...origin,
    })),
  });
  await tx.rolePermission.createMany({
    data: drafts.flatMap((role) =>
      role.permissions.map((key) => ({ roleName: role.name, permissionKey: key })),
    ),
  });
  await tx.roleInclude.createMany({
    data: drafts.flatMap((role) =>
      role.includes.map((name) => ({ roleName: role.name, includedName: name })),
    ),
  });
  for (const draft of drafts) {
    write.touch("role", draft.name);
    await write.audit({ action: "role.create", target: named("role", draft.name), after: draft });
  }
}

export function insertRole(write: Write, draft: RoleDraft): Promise<void> {
  return insertRoles(write, [draft]);
}

export async function rewriteRole(write: Write, before: RoleDraft, after: RoleDraft): Promise<void> {
  const values = changedValues(draftOf(before), after);
  if (!values) return;
  const { name } = after;
  await write.tx.role.updateMany({
    where: { name },
    data: { ...columnsOf(after), version: { increment: 1 } },
  });
  await writeContents(write, before, after);
  await write.audit({ action: "role.update", target: named("role", name), ...values });
}

export async function removeRole({ tx, model, touch, audit }: Write, role: RoleDraft): Promise<void> {
  const { name } = role;
  const users = await tx.userRole.count({ where: { roleName: name } });
  const groups = [...model.groups.values()].filter((g) => g.roles.includes(name)).map((g) => g.name);
  const includedBy = [...model.roles.values()].filter((r) => r.includes.includes(name)).map((r) => r.name);
  await tx.role.deleteMany({ where: { name } });
  touch("all");
  const before = { ...draftOf(role), users, groups, includedBy };
  await audit({ action: "role.delete", target: named("role", name), before });
}
