import { splitPermissionKey } from "@/lib/contracts/permissions";
import { searchText } from "@/lib/platform/database/search-text";
import type { Write } from "../access/change-access";
import type { PermissionNode } from "../access/model";
import { named } from "../audit/record-audit";
import { difference, sortedUnique } from "../records";

export interface PermissionValues {
  label: string | null;
  resourceLabel: string | null;
  retired: boolean;
}

export function valuesOf({ label, resourceLabel, retired }: PermissionValues): PermissionValues {
  return { label, resourceLabel, retired };
}

function columnsOf({ key, label, retired }: PermissionNode) {
  return { label, retired, searchText: searchText(key, label) };
}

function rowOf(permission: PermissionNode) {
  const { key } = permission;
  return { key, ...splitPermissionKey(key), ...columnsOf(permission), version: 1 };
}

/** The label is edited from any of the resource's permissions, so each of them changes. `from` already has. */
export async function labelResource(
  { tx }: Write,
  resource: string,
  label: string | null,
  from = "",
): Promise<void> {
  await tx.resource.deleteMany({ where: { name: resource } });
  if (label) await tx.resource.createMany({ data: { name: resource, label } });
  await tx.permission.updateMany({
    where: { resource, key: { not: from } },
    data: { version: { increment: 1 } },
  });
}

export async function writePermission(write: Write, key: string, values: PermissionValues): Promise<void> {
  const { tx } = write;
  const row = rowOf({ key, ...values });
  await tx.permission.upsert({
    where: { key },
    create: row,
    update: { ...columnsOf(row), version: { increment: 1 } },
  });
  write.touch("permission", key);

  const stored = await tx.resource.findUnique({ where: { name: row.resource } });
  if (values.resourceLabel !== (stored?.label ?? null))
    await labelResource(write, row.resource, values.resourceLabel, key);
}

/** Many at once, with their audit rows. It leaves the resources' labels as they are. */
export async function insertPermissions(
  { tx, touch, audit }: Write,
  permissions: readonly (PermissionNode & PermissionValues)[],
): Promise<void> {
  await tx.permission.createMany({ data: permissions.map(rowOf) });
  for (const { key, ...values } of permissions) {
    touch("permission", key);
    await audit({ action: "permission.create", target: named("permission", key), after: values });
  }
}

/** Many at once, with their audit rows. `roles` are those that list the permission. */
export async function removePermissions(
  { tx, touch, audit }: Write,
  permissions: readonly (PermissionNode & PermissionValues & { roles: readonly string[] })[],
): Promise<void> {
  const keys = permissions.map(({ key }) => key);
  await tx.permission.deleteMany({ where: { key: { in: keys } } });
  const resources = sortedUnique(keys.map((key) => splitPermissionKey(key).resource));
  const left = await tx.permission.findMany({
    where: { resource: { in: resources } },
    select: { resource: true },
  });
  const emptied = difference(
    resources,
    left.map(({ resource }) => resource),
  );
  await tx.resource.deleteMany({ where: { name: { in: emptied } } });

  const roles = sortedUnique(permissions.flatMap((permission) => permission.roles));
  await tx.role.updateMany({ where: { name: { in: roles } }, data: { version: { increment: 1 } } });
  for (const role of roles) touch("role", role);
  for (const permission of permissions) {
    touch("permission", permission.key);
    const before = { ...valuesOf(permission), roles: permission.roles };
    await audit({ action: "permission.delete", target: named("permission", permission.key), before });
  }
}
