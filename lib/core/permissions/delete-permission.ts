import { can } from "@/lib/contracts/built-ins";
import { permissionRef } from "@/lib/contracts/permissions";
import { t } from "@/lib/language";
import { changeAccess } from "../access/change-access";
import { requireUnnamed } from "../apps/require-unnamed";
import { operation } from "../operation";
import { requireMaySwitchPermission } from "./permission-authority";
import { findEditablePermission } from "./permission-view";
import { removePermissions } from "./write-permission";

export const deletePermission = operation(
  { access: can("console.permission:delete"), input: permissionRef },
  (ctx, { key }): Promise<void> =>
    changeAccess(ctx, async (change) => {
      const permission = await findEditablePermission(change.tx, key);
      requireUnnamed(change.snapshot, t("the permission {key}", { key }), (references) =>
        references.permissions.has(key),
      );
      requireMaySwitchPermission(change.actor, permission);
      await removePermissions(change, [permission]);
    }),
);
