import type { Database, Prisma } from "@/lib/platform/database/types";
import { idsByGroups, idsByRoles, idsBySearch } from "@/lib/platform/database/user-index";

type Where = Prisma.UserWhereInput;

/** The parts of a filter that must all hold, one field in each. */
export function conditionsOf({ AND, ...fields }: Where): Where[] {
  const own = Object.entries(fields).filter(([, value]) => value !== undefined);
  return [...[AND ?? []].flat().flatMap(conditionsOf), ...own.map(([field, value]) => ({ [field]: value }))];
}

function listed(filter: Prisma.StringFilter | string | undefined): string[] | undefined {
  return typeof filter === "object" && Array.isArray(filter.in) ? filter.in : undefined;
}

async function meetingAny(db: Database, choices: readonly Where[], most: number): Promise<string[] | null> {
  const all = new Set<string>();
  for (const choice of choices) {
    const ids = await candidatesFor(db, choice, most);
    if (!ids) return null;
    for (const id of ids) all.add(id);
  }
  return all.size > most ? null : [...all];
}

async function meeting(db: Database, condition: Where, most: number): Promise<string[] | null> {
  const { id, searchText, OR } = condition;
  if (typeof id === "string") return [id];
  if (typeof searchText === "object" && typeof searchText.contains === "string")
    return idsBySearch(db, searchText.contains, most);
  const roles = listed(condition.roles?.some?.roleName);
  if (roles) return roles.length > 0 ? idsByRoles(db, roles, most) : [];
  const groups = listed(condition.groups?.some?.groupName);
  if (groups) return groups.length > 0 ? idsByGroups(db, groups, most) : [];
  return OR ? meetingAny(db, OR, most) : null;
}

/**
 * The ids of all who meet the filter, and of some who may not, as far as indexes can tell. Null if they cannot, or
 * name more than `most`. Prisma alone would test every user for a text, a role or a group.
 */
export async function candidatesFor(db: Database, where: Where, most: number): Promise<string[] | null> {
  let fewest: string[] | null = null;
  // A search usually names the fewest, and then the others can give up early.
  const conditions = conditionsOf(where).sort(
    (a, b) => Number("searchText" in b) - Number("searchText" in a),
  );
  for (const condition of conditions)
    fewest = (await meeting(db, condition, fewest?.length ?? most)) ?? fewest;
  return fewest;
}
