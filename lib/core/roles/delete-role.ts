import { can } from "@/lib/contracts/built-ins";
import { roleRef } from "@/lib/contracts/roles";
import { t } from "@/lib/language";
import { roleKey } from "@/lib/policy";
import { changeAccess } from "../access/change-access";
import { requireUnnamed } from "../apps/require-unnamed";
import { requireUnheld } from "../clients/role-holders";
import { requireUnmapped } from "../directory/stored-directory";
import { operation } from "../operation";
import { requireCoversRole, requireMaySwitch } from "./role-authority";
import { findEditableRole } from "./role-view";
import { removeRole } from "./write-role";

export const deleteRole = operation(
  { access: can("console.role:delete"), input: roleRef },
  (ctx, input): Promise<void> =>
    changeAccess(ctx, async (change) => {
      const { tx } = change;
      const role = await findEditableRole(tx, input.name);
      const { name } = role;
      requireCoversRole(change, role);
      await requireMaySwitch(change, name);
      requireUnnamed(change.snapshot, t("the role {name}", { name }), (references) =>
        references.roles.has(roleKey(name)),
      );
      requireUnheld(change.snapshot, name);
      await requireUnmapped(tx, name);
      await removeRole(change, role);
    }),
);
