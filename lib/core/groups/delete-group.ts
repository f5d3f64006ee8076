import { can } from "@/lib/contracts/built-ins";
import { RolegateError } from "@/lib/contracts/errors";
import { groupRef } from "@/lib/contracts/groups";
import { t } from "@/lib/language";
import { changeAccess, type Write } from "../access/change-access";
import type { AccessModel, GroupNode } from "../access/model";
import { named } from "../audit/record-audit";
import { operation } from "../operation";
import { requireCoversGroup } from "./group-authority";
import { draftOf } from "./group-draft";
import { findGroup } from "./group-view";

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

/** Its members stay, and lose what the group gave them. */
export async function removeGroup({ tx, touch, audit }: Write, group: GroupNode): Promise<void> {
  const { name } = group;
  const members = await tx.userGroup.count({ where: { groupName: name } });
  await tx.group.deleteMany({ where: { name } });
  touch("all");
  await audit({
    action: "group.delete",
    target: named("group", name),
    before: { ...draftOf(group), members },
  });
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
