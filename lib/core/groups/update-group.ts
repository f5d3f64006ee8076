import { can } from "@/lib/contracts/built-ins";
import { updateGroupInput, type GroupView } from "@/lib/contracts/groups";
import { t } from "@/lib/language";
import { changeAccess } from "../access/change-access";
import { changedValues } from "../audit/record-audit";
import { operation } from "../operation";
import { requireVersion } from "../records";
import { requireCoversGroup, requireMayShape } from "./group-authority";
import { applyPatch, draftOf } from "./group-draft";
import { findGroup, readGroup } from "./group-view";
import { rewriteGroup } from "./write-group";

export const updateGroup = operation(
  { access: can("console.group:update"), input: updateGroupInput },
  (ctx, { name, version, ...patch }): Promise<GroupView> =>
    changeAccess(ctx, async (change) => {
      const { tx, actor, model } = change;
      const before = await findGroup(tx, actor, "console.group:update", name);
      requireVersion(t("the group {name}", { name: before.name }), before.version, version);
      requireCoversGroup(actor, before);
      const after = applyPatch(model, before, patch);
      if (!changedValues(draftOf(before), after)) return before;
      requireMayShape(actor, before, after);
      await rewriteGroup(change, before, after);
      return readGroup(tx, model, name);
    }),
);
