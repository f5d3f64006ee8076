import { can } from "@/lib/contracts/built-ins";
import { previewGroupInput } from "@/lib/contracts/groups";
import type { AccessPreview } from "@/lib/contracts/preview";
import { t } from "@/lib/language";
import { requireNoSubgroups } from "../groups/delete-group";
import { applyPatch } from "../groups/group-draft";
import { findGroup } from "../groups/group-view";
import { operation } from "../operation";
import { previewModel } from "./preview-model";

export const previewGroup = operation(
  { access: can("console.group:update", "console.group:delete"), input: previewGroupInput },
  async (ctx, { name, version: _version, delete: deleted, ...patch }): Promise<AccessPreview> => {
    const { model } = ctx.actor.snapshot;
    const permission = deleted ? "console.group:delete" : "console.group:update";
    const before = await findGroup(ctx.runtime.db.read, ctx.actor, permission, name);
    if (deleted) requireNoSubgroups(model, before.name);
    // To its members, a deleted group is the same as one that stands alone and gives nothing.
    const after = applyPatch(model, before, deleted ? { parent: null, roles: [] } : patch);
    const notes =
      before.parent === after.parent
        ? []
        : [t("This also changes whose data scope the group's members are in.")];
    return previewModel(ctx, model.withGroup(after), notes);
  },
);
