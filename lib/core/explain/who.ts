import type { z } from "zod";
import { can } from "@/lib/contracts/built-ins";
import { fieldError, notFound } from "@/lib/contracts/errors";
import { whoInput, type ChainStep, type WhoResult } from "@/lib/contracts/explain";
import { nameKey } from "@/lib/contracts/fields";
import { matching } from "@/lib/platform/database/search-text";
import { outlook, type Outlook } from "@/lib/policy";
import { toAccount, WITH_MEMBERSHIP, type UserRow } from "../access/account";
import { holdersOf, rolesWithPermission } from "../access/holders";
import { reachOf, type Reach } from "../access/reach";
import { operation, type ActorContext } from "../operation";
import { loadCrowds } from "../preview/crowds";
import { pageWindow, slicePage } from "../records";
import { heldChains, permissionChain } from "./chains";
import { resolveTarget } from "./check-access";

type Input = z.output<typeof whoInput>;
type Found = Omit<WhoResult, "partial">;

function itemOf(
  row: UserRow,
  chain: ChainStep[] | null,
  dependsOn: readonly string[],
): WhoResult["items"][number] {
  return {
    id: row.id,
    username: row.username,
    name: row.name,
    enabled: row.enabled,
    chain,
    dependsOn: [...dependsOn],
  };
}

async function whoHolds({ actor, runtime }: ActorContext, reach: Reach, input: Input): Promise<Found> {
  const { model } = actor.snapshot;
  const now = runtime.now();
  const key = input.permission ?? "";
  const role = input.role ? model.findRole(input.role) : undefined;
  if (input.role && !role) throw notFound("role", input.role);
  if (!role && !model.permissions.has(key)) throw notFound("permission", key);

  const roles = role ? (role.enabled ? [role.name] : []) : rolesWithPermission(model, key);
  const where = { AND: [reach.users, matching(input.q), holdersOf(model, roles, now)] };
  const { user } = runtime.db.read;
  const [rows, total] = await Promise.all([
    user.findMany({ where, include: WITH_MEMBERSHIP, orderBy: { usernameKey: "asc" }, ...pageWindow(input) }),
    user.count({ where }),
  ]);
  const items = rows.map((row) => {
    const account = toAccount(row);
    const holdings = model.holdingsOf(account, now.getTime());
    const chains = heldChains(model, account, holdings, now.getTime());
    return itemOf(row, role ? (chains.get(role.name) ?? null) : permissionChain(chains, holdings, key), []);
  });
  return { items, total, url: null };
}

async function whoOpens(ctx: ActorContext, reach: Reach, input: Input, link: string): Promise<Found> {
  const { app, path } = resolveTarget(ctx, input.app, link);
  const found = app.policy.locate({ path, method: input.method });
  if (!found) throw fieldError("path", "That request could be read in two ways, so everyone is refused it.");
  const { expression, rule, variables } = found;
  const { references } = expression;
  const known = { variables, ip: input.ip };
  const { model } = ctx.actor.snapshot;

  const admitted = new Map<string, Outlook>();
  const wanted = nameKey(input.q ?? "");
  for (const crowd of await loadCrowds(ctx, reach, model, model, references.attributes)) {
    const ask = (username: string): Outlook =>
      outlook(expression, crowd.before.subject(username, crowd.attributes), known);
    const shared = references.readsUsername ? undefined : ask("");
    if (shared?.verdict === "deny") continue;
    for (const username of crowd.usernames) {
      const answer = shared ?? ask(username);
      if (answer.verdict !== "deny" && (!wanted || nameKey(username).includes(wanted)))
        admitted.set(username, answer);
    }
  }
  const shown = slicePage([...admitted.keys()].sort(), input);
  const rows = await ctx.runtime.db.read.user.findMany({
    where: { usernameKey: { in: shown.map(nameKey) } },
    include: WITH_MEMBERSHIP,
    orderBy: { usernameKey: "asc" },
  });
  const items = rows.map((row) => {
    const answer = admitted.get(row.username);
    return itemOf(row, null, answer?.verdict === "depends" ? answer.on : []);
  });
  const signedOut = outlook(expression, null, known).verdict;
  return { items, total: admitted.size, url: { app: app.name, rule, access: expression.text, signedOut } };
}

/** The reverse of a check: who holds a role or a permission, or who can open a URL. */
export const whoHasAccess = operation(
  { access: can("console.check:read", "console.user:read"), input: whoInput },
  async (ctx, input): Promise<WhoResult> => {
    if ([input.path, input.role, input.permission].filter(Boolean).length !== 1) {
      throw fieldError("path", "Give exactly one of a path, a role and a permission.");
    }
    // Holders are a list of users, like any other. A URL shows its rule too, and that takes the right to check.
    const mayCheck = ctx.actor.holdings.permissions.has("console.check:read");
    if (input.path && !mayCheck)
      throw fieldError("path", "Asking about a URL needs console.check:read.", "forbidden");
    const reach = reachOf(ctx.actor, mayCheck ? "console.check:read" : "console.user:read");
    const found = await (input.path ? whoOpens(ctx, reach, input, input.path) : whoHolds(ctx, reach, input));
    return { ...found, partial: !reach.everyone };
  },
);
