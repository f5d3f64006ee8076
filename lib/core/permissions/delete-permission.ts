import { can } from "@/lib/contracts/built-ins";
import { permissionRef } from "@/lib/contracts/permissions";
import { changeAccess } from "../access/change-access";
import { requireUnnamed } from "../apps/require-unnamed";
import { named } from "../audit/record-audit";
import { operation } from "../operation";
import { findEditablePermission } from "./permission-view";
import { valuesOf } from "./write-permission";

export const deletePermission = operation(
  { access: can("console.permission:delete"), input: permissionRef },
  (ctx, { key }): Promise<void> =>
    changeAccess(ctx, async ({ tx, snapshot, touch, audit }) => {
      const permission = await findEditablePermission(tx, key);
      const { resource, roles } = permission;
      requireUnnamed(snapshot, `the permission ${key}`, (references) => references.permissions.has(key));

      await tx.permission.deleteMany({ where: { key } });
      if (!(await tx.permission.count({ where: { resource } })))
        await tx.resource.deleteMany({ where: { name: resource } });
      await tx.role.updateMany({ where: { name: { in: roles } }, data: { version: { increment: 1 } } });
      touch("permission", key);
      for (const role of roles) touch("role", role);
      const before = { ...valuesOf(permission), roles };
      await audit({ action: "permission.delete", target: named("permission", key), before });
    }),
);
