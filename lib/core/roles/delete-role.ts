import { can } from "@/lib/contracts/built-ins";
import { roleRef } from "@/lib/contracts/roles";
import { roleKey } from "@/lib/policy";
import { changeAccess } from "../access/change-access";
import { requireUnnamed } from "../apps/require-unnamed";
import { named } from "../audit/record-audit";
import { requireUnheld } from "../clients/role-holders";
import { requireUnmapped } from "../directory/stored-directory";
import { operation } from "../operation";
import { requireCoversRole, requireMaySwitch } from "./role-authority";
import { draftOf } from "./role-draft";
import { findEditableRole } from "./role-view";

export const deleteRole = operation(
  { access: can("console.role:delete"), input: roleRef },
  (ctx, input): Promise<void> =>
    changeAccess(ctx, async (change) => {
      const { tx } = change;
      const role = await findEditableRole(tx, input.name);
      const { name } = role;
      requireCoversRole(change, role);
      await requireMaySwitch(change, name);
      requireUnnamed(change.snapshot, `the role ${name}`, (references) =>
        references.roles.has(roleKey(name)),
      );
      requireUnheld(change.snapshot, name);
      await requireUnmapped(tx, name);

      const users = await tx.userRole.count({ where: { roleName: name } });
      const groups = [...change.model.groups.values()]
        .filter((g) => g.roles.includes(name))
        .map((g) => g.name);
      const includedBy = [...change.model.roles.values()]
        .filter((r) => r.includes.includes(name))
        .map((r) => r.name);
      await tx.role.deleteMany({ where: { name } });
      change.touch("all");
      const before = { ...draftOf(role), users, groups, includedBy };
      await change.audit({ action: "role.delete", target: named("role", name), before });
    }),
);
