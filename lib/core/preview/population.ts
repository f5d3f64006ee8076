import { searchText } from "@/lib/platform/database/search-text";
import type { Reader } from "@/lib/platform/database/types";
import type { References } from "@/lib/policy";
import { parseAttributes, type Attributes } from "../access/account";
import type { Reach } from "../access/reach";
import type { ActorContext } from "../operation";
import { memoized } from "./memoized";
import { UserSet } from "./user-set";

/** The place of the signed-out visitor, who comes before every user. */
export const SIGNED_OUT = 0;

/** Past this many different attribute values, asking about each person is quicker than a set for each. */
const MOST_PROFILES = 500;

/** The enabled users, each known by their place in the order of usernames. */
export interface Population {
  /** Those within the caller's reach, and the signed-out visitor. */
  readonly reached: UserSet;
  readonly usernames: readonly string[];
  attributesOf(user: number): Attributes;
  setOf(users: readonly number[]): UserSet;
  /** Those who have one of the roles directly, or are in one of the groups. */
  assigned(sources: { roles: readonly string[]; groups: readonly string[] }): UserSet;
  /** Sets of people whom an expression can tell apart only by what they hold; null where there would be too many. */
  profiles(references: References): readonly UserSet[] | null;
}

type Tables = Record<"users" | "grants" | "members", string | null>;

/**
 * Each table crosses over as one text, read in a single scan: rows and joins cost several times as much.
 * No name holds a tab or a line break, and JSON escapes them.
 */
async function readTables(reader: Reader, now: Date, q: string): Promise<Tables | undefined> {
  const [tab, newline] = ["\t", "\n"];
  const rows = await reader.$queryRaw<Tables[]>`
    SELECT
      (SELECT string_agg("usernameKey" || ${tab} || "id" || ${tab} || "username" || ${tab} || "attributes", ${newline})
        FROM "User" WHERE "enabled" AND "searchText" LIKE ${`%${searchText(q)}%`}) AS "users",
      (SELECT string_agg("userId" || ${tab} || "roleName", ${tab})
        FROM "UserRole" WHERE "until" IS NULL OR "until" > ${now}) AS "grants",
      (SELECT string_agg("userId" || ${tab} || "groupName", ${tab}) FROM "UserGroup") AS "members"`;
  return rows[0];
}

function append(lists: Map<string, number[]>, key: string, user: number): void {
  const list = lists.get(key);
  if (list) list.push(user);
  else lists.set(key, [user]);
}

function usersByName(
  pairs: string | null | undefined,
  places: ReadonlyMap<string, number>,
): Map<string, number[]> {
  const users = new Map<string, number[]>();
  const fields = pairs?.split("\t") ?? [];
  for (let at = 0; at < fields.length; at += 2) {
    const user = places.get(fields[at] ?? "");
    if (user !== undefined) append(users, fields[at + 1] ?? "", user);
  }
  return users;
}

/** With `q`, only the users that a search for it finds. */
export async function loadPopulation(
  { runtime, actor }: ActorContext,
  reach: Reach,
  q = "",
): Promise<Population> {
  const tables = await readTables(runtime.db.read, runtime.now(), q);
  const places = new Map<string, number>();
  const usernames = [""];
  const attributeTexts = ["{}"];
  for (const line of tables?.users?.split("\n").sort() ?? []) {
    const [, id = "", username = "", attributes = "{}"] = line.split("\t");
    places.set(id, usernames.length);
    usernames.push(username);
    attributeTexts.push(attributes);
  }
  const grants = usersByName(tables?.grants, places);
  const members = usersByName(tables?.members, places);

  const setOf = (users: readonly number[]): UserSet => UserSet.of(usernames.length, [users]);
  const assigned: Population["assigned"] = ({ roles, groups }) =>
    UserSet.of(usernames.length, [
      ...roles.map((role) => grants.get(role) ?? []),
      ...groups.map((group) => members.get(group) ?? []),
    ]);
  const attributesOf = (user: number): Attributes => parseAttributes(attributeTexts[user] ?? "{}");
  const everyone = setOf([...usernames.keys()]);

  const profilesBy = memoized((key): UserSet[] | null => {
    const names = JSON.parse(key) as string[];
    const profiles = new Map<string, number[]>();
    for (const user of usernames.keys()) {
      const attributes = attributesOf(user);
      append(profiles, JSON.stringify(names.map((name) => attributes[name])), user);
      if (profiles.size > MOST_PROFILES) return null;
    }
    return [...profiles.values()].map(setOf);
  });

  return {
    usernames,
    attributesOf,
    setOf,
    assigned,
    reached: reach.everyone
      ? everyone
      : assigned({ roles: [], groups: [...members.keys()].filter(reach.hasGroup) }).or(
          setOf([SIGNED_OUT, places.get(actor.account.id) ?? SIGNED_OUT]),
        ),
    profiles({ attributes, readsUsername }) {
      if (readsUsername) return null;
      return attributes.size === 0 ? [everyone] : profilesBy(JSON.stringify([...attributes].sort()));
    },
  };
}
