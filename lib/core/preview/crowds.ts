import { parseAttributes, type Attributes } from "../access/account";
import type { Holdings } from "../access/holdings";
import type { AccessModel } from "../access/model";
import type { Reach } from "../access/reach";
import type { ActorContext } from "../operation";

/** Users whom no rule can tell apart, except by their names. */
export interface Crowd {
  readonly before: Holdings;
  readonly after: Holdings;
  readonly attributes: Attributes;
  readonly usernames: string[];
}

interface CohortRow {
  roles: string | null;
  groups: string | null;
  attributes: string;
  usernames: string;
}

/** The database groups the users, so that thousands of rows cross over and not millions. */
function readCohorts({ runtime }: ActorContext, withAttributes: boolean): Promise<CohortRow[]> {
  // No role or group name holds a comma, and no username a line break.
  return runtime.db.read.$queryRaw<CohortRow[]>`
    SELECT "roles", "groups", "attributes", string_agg("username", ${"\n"}) AS "usernames"
    FROM (
      SELECT
        u."username",
        CASE WHEN ${withAttributes} THEN u."attributes" ELSE '{}' END AS "attributes",
        (SELECT string_agg(r."roleName", ',') FROM "UserRole" r
          WHERE r."userId" = u."id" AND (r."until" IS NULL OR r."until" > ${runtime.now()})) AS "roles",
        (SELECT string_agg(g."groupName", ',') FROM "UserGroup" g WHERE g."userId" = u."id") AS "groups"
      FROM "User" u WHERE u."enabled"
    ) AS "people"
    GROUP BY "roles", "groups", "attributes"`;
}

function memoized<T>(compute: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    const result = results.get(key) ?? compute(key);
    results.set(key, result);
    return result;
  };
}

/** The enabled users within reach, with what each holds under two models. `read` are the attributes that matter. */
export async function loadCrowds(
  ctx: ActorContext,
  reach: Reach,
  before: AccessModel,
  after: AccessModel,
  read: ReadonlySet<string>,
): Promise<Crowd[]> {
  const split = (names: string | null): string[] => (names ? names.split(",") : []);
  const [groupRolesBefore, groupRolesAfter] = [before, after].map((model) =>
    memoized((groups) => [...new Set(model.rolesOfGroups(split(groups)))].sort().join()),
  );
  const relevant = memoized((json) => {
    const all = parseAttributes(json);
    return JSON.stringify(
      Object.fromEntries([...read].flatMap((name) => (Object.hasOwn(all, name) ? [[name, all[name]]] : []))),
    );
  });

  const crowds = new Map<string, Crowd>();
  for (const row of await readCohorts(ctx, read.size > 0)) {
    let usernames = row.usernames.split("\n");
    if (!reach.everyone && !split(row.groups).some(reach.hasGroup)) {
      usernames = usernames.filter((username) => username === ctx.actor.account.username);
      if (usernames.length === 0) continue;
    }
    const fromGroups = [groupRolesBefore, groupRolesAfter].map(
      (rolesOf) => rolesOf?.(row.groups ?? "") ?? null,
    );
    const attributes = relevant(row.attributes);
    const key = [row.roles, ...fromGroups, attributes].join("\n");
    const crowd = crowds.get(key);
    if (crowd) for (const username of usernames) crowd.usernames.push(username);
    else {
      const holdings = (model: AccessModel, side: number): Holdings =>
        model.holdings([...split(row.roles), ...split(fromGroups[side] ?? null)]);
      crowds.set(key, {
        before: holdings(before, 0),
        after: holdings(after, 1),
        attributes: parseAttributes(attributes),
        usernames,
      });
    }
  }
  return [...crowds.values()];
}
