import { searchText } from "@/lib/platform/database/search-text";
import { roleKey } from "@/lib/policy";
import type { Write } from "../access/change-access";
import { changedValues, named } from "../audit/record-audit";
import { difference } from "../records";
import { blankDraft, draftOf, type RoleDraft } from "./role-draft";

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

export async function insertRole(write: Write, draft: RoleDraft): Promise<void> {
  const { name } = draft;
  const createdBy = write.ctx.actor?.account.username || null;
  await write.tx.role.createMany({
    data: { name, nameKey: roleKey(name), ...columnsOf(draft), createdBy, createdAt: write.now, version: 1 },
  });
  await writeContents(write, blankDraft(name), draft);
  await write.audit({ action: "role.create", target: named("role", name), after: draft });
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
