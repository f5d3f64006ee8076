import { can } from "@/lib/contracts/built-ins";
import { fieldError } from "@/lib/contracts/errors";
import { createGroupInput, type GroupView } from "@/lib/contracts/groups";
import { LIMITS } from "@/lib/contracts/limits";
import { t } from "@/lib/language";
import { changeAccess } from "../access/change-access";
import { named } from "../audit/record-audit";
import { operation } from "../operation";
import { requireMayShape, requireParentInReach } from "./group-authority";
import { applyPatch } from "./group-draft";
import { readGroup } from "./group-view";
import { writeGroup } from "./write-group";

export const createGroup = operation(
  { access: can("console.group:create"), input: createGroupInput },
  (ctx, { name, ...patch }): Promise<GroupView> =>
    changeAccess(ctx, async (change) => {
      const { actor, model } = change;
      if (model.findGroup(name))
        throw fieldError("name", t("The group {name} exists.", { name }), "already_exists");
      if (model.groups.size >= LIMITS.groups)
        throw fieldError("name", t("There can be at most {max} groups.", { max: LIMITS.groups }));
      const draft = applyPatch(model, { name, label: null, parent: null, roles: [] }, patch);
      requireParentInReach(actor, "console.group:create", draft);
      requireMayShape(actor, null, draft);
      await writeGroup(change, draft);
      await change.audit({ action: "group.create", target: named("group", name), after: draft });
      return readGroup(change.tx, model, name);
    }),
);
