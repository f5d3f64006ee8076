import { can } from "@/lib/contracts/built-ins";
import { RolegateError } from "@/lib/contracts/errors";
import { groupRef } from "@/lib/contracts/groups";
import { t } from "@/lib/language";
import { changeAccess } from "../access/change-access";
import type { AccessModel } from "../access/model";
import { operation } from "../operation";
import { requireCoversGroup } from "./group-authority";
import { findGroup } from "./group-view";
import { removeGroup } from "./write-group";

export function requireNoSubgroups(model: AccessModel, name: string): void {
  const items = [...model.groups.values()]
    .filter((group) => group.parent === name)
    .map((group) => group.name);
  if (items.length === 0) return;
  throw new RolegateError(
    "in_use",
    t("The group {name} has subgroups. Move or delete them first.", { name }),
    { items },
  );
}

export const deleteGroup = operation(
  { access: can("console.group:delete"), input: groupRef },
  (ctx, input): Promise<void> =>
    changeAccess(ctx, async (change) => {
      const { tx, actor, model } = change;
      const group = await findGroup(tx, actor, "console.group:delete", input.name);
      requireCoversGroup(actor, group);
      requireNoSubgroups(model, group.name);
      await removeGroup(change, group);
    }),
);
