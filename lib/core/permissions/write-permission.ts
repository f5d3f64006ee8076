import { splitPermissionKey } from "@/lib/contracts/permissions";
import { searchText } from "@/lib/platform/database/search-text";
import type { Write } from "../access/change-access";

export interface PermissionValues {
  label: string | null;
  resourceLabel: string | null;
  retired: boolean;
}

export function valuesOf({ label, resourceLabel, retired }: PermissionValues): PermissionValues {
  return { label, resourceLabel, retired };
}

export async function writePermission(
  { tx, touch }: Write,
  key: string,
  values: PermissionValues,
): Promise<void> {
  const { resource, action } = splitPermissionKey(key);
  const columns = { label: values.label, retired: values.retired, searchText: searchText(key, values.label) };
  await tx.permission.upsert({
    where: { key },
    create: { key, resource, action, ...columns, version: 1 },
    update: { ...columns, version: { increment: 1 } },
  });
  touch("permission", key);

  const label = values.resourceLabel;
  if (label === ((await tx.resource.findUnique({ where: { name: resource } }))?.label ?? null)) return;
  await tx.resource.deleteMany({ where: { name: resource } });
  if (label) await tx.resource.createMany({ data: { name: resource, label } });
  // The label is edited from any of the resource's permissions, so each of them has changed.
  await tx.permission.updateMany({
    where: { resource, key: { not: key } },
    data: { version: { increment: 1 } },
  });
}
