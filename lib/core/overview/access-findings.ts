import { appPath, rolePath } from "@/lib/contracts/console-paths";
import type { Finding } from "@/lib/contracts/overview";
import { lintPolicy } from "@/lib/policy";
import type { AppNode } from "../access/app-node";
import { listUnfinishedImports } from "../imports/read-imports";
import type { ActorContext } from "../operation";
import { unusedRoles } from "../roles/unused-roles";
import { ENOUGH, findingOf } from "./finding";

/** An app is a new object whenever it changes, so each version is linted once. */
const shadowedIn = new WeakMap<AppNode, number[]>();

function shadowedRules(app: AppNode): number[] {
  const rules =
    shadowedIn.get(app) ??
    lintPolicy(app.source).flatMap(({ code, rule }) => (code === "shadowed" && rule !== null ? [rule] : []));
  shadowedIn.set(app, rules);
  return rules;
}

export function appFindings({ actor }: ActorContext): Finding[] {
  const apps = [...actor.snapshot.apps.values()];
  const reporting = apps
    .filter((app) => app.reportOnly)
    .map((app) => ({ name: app.name, href: `${appPath(app.name)}?tab=settings` }));
  const shadowed = apps.flatMap((app) =>
    shadowedRules(app)
      .slice(0, ENOUGH)
      .map((rule) => ({
        name: app.name,
        detail: app.source.rules[rule]?.pattern,
        href: `${appPath(app.name)}?rule=${rule}`,
      })),
  );
  return [
    findingOf("report_only_apps", reporting[0]?.href ?? "/admin/apps", reporting),
    findingOf("shadowed_rules", shadowed[0]?.href ?? "/admin/apps", shadowed),
  ];
}

export async function roleFinding({ runtime, actor }: ActorContext): Promise<Finding> {
  const { read } = runtime.db;
  const roles = await read.role.findMany({
    where: await unusedRoles(read, actor.snapshot, runtime.now()),
    select: { name: true },
    orderBy: { nameKey: "asc" },
    take: ENOUGH,
  });
  const found = roles.map(({ name }) => ({ name, href: rolePath(name) }));
  return findingOf("unused_roles", "/admin/roles?unused=true", found);
}

export async function importFinding(ctx: ActorContext): Promise<Finding> {
  const href = "/admin/users/import";
  const runs = await listUnfinishedImports(ctx, {});
  return findingOf(
    "unfinished_imports",
    href,
    runs.map(({ name }) => ({ name, href })),
  );
}
