import { can } from "@/lib/contracts/built-ins";
import { updateRoleInput, type RoleView } from "@/lib/contracts/roles";
import { msg, t } from "@/lib/language";
import { changeAccess } from "../access/change-access";
import { requireAdministrator } from "../access/conferral";
import { operation } from "../operation";
import { requireVersion } from "../records";
import { requireCoversRole, requireMayFill, requireMaySwitch } from "./role-authority";
import { applyPatch } from "./role-draft";
import { findEditableRole, findRole } from "./role-view";
import { rewriteRole } from "./write-role";

export const updateRole = operation(
  { access: can("console.role:update"), input: updateRoleInput },
  (ctx, { name, version, ...patch }): Promise<RoleView> =>
    changeAccess(ctx, async (change) => {
      const before = await findEditableRole(change.tx, name);
      requireVersion(t("the role {name}", { name: before.name }), before.version, version);
      requireCoversRole(change, before);
      const after = applyPatch(change.model, before, patch);
      if (after.enabled !== before.enabled) await requireMaySwitch(change, before.name);
      if (before.requiresSecondFactor && !after.requiresSecondFactor) {
        requireAdministrator(
          change.actor,
          msg("Only an {administrator} may stop a role requiring a second factor."),
        );
      }
      requireMayFill(change, before, after);
      await rewriteRole(change, before, after);
      return findRole(change.tx, name);
    }),
);
