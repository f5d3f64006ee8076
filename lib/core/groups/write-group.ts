import { nameKey } from "@/lib/contracts/fields";
import { searchText } from "@/lib/platform/database/search-text";
import type { Write } from "../access/change-access";
import type { GroupNode } from "../access/model";

export async function writeGroup(
  { tx, touch }: Write,
  { name, label, parent, roles }: GroupNode,
): Promise<void> {
  const columns = { label, parentName: parent, searchText: searchText(name, label) };
  await tx.group.upsert({
    where: { name },
    create: { name, nameKey: nameKey(name), ...columns, version: 1 },
    update: { ...columns, version: { increment: 1 } },
  });
  await tx.groupRole.deleteMany({ where: { groupName: name } });
  await tx.groupRole.createMany({ data: roles.map((roleName) => ({ groupName: name, roleName })) });
  touch("group", name);
}
