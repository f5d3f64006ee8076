import { can } from "@/lib/contracts/built-ins";
import { fieldError } from "@/lib/contracts/errors";
import { checkInput, type CheckResult } from "@/lib/contracts/explain";
import { toAccount } from "../access/account";
import { statusOf } from "../access/account-status";
import { createPrincipal, type Principal } from "../access/principal";
import { findApp, targetOf, type Target } from "../apps/find-app";
import { operation, type ActorContext } from "../operation";
import { findUser } from "../users/find-user";
import { explainPermission, explainUrl, plainResult } from "./explain";

export function resolveTarget(
  { actor, runtime }: ActorContext,
  app: string | undefined,
  path: string,
): Target {
  const isUrl = /^https?:\/\//i.test(path);
  if (app && !isUrl) return { app: findApp(actor.snapshot, app), path };
  const target = targetOf(actor.snapshot, runtime.config.url, path);
  if (!isUrl) throw fieldError("app", "Name the app, or give a full URL as the path.");
  if (!target)
    throw fieldError("path", "No app has a base URL that matches. Name the app and give only the path.");
  if (app && findApp(actor.snapshot, app) !== target.app) {
    throw fieldError("path", `That URL belongs to the app ${target.app.name}, not to ${app}.`);
  }
  return target;
}

async function loadUser({ runtime, actor }: ActorContext, username: string): Promise<Principal> {
  const row = await runtime.db.snapshot((reader) =>
    findUser(reader, actor, "console.check:read", { username }),
  );
  return createPrincipal(actor.snapshot, toAccount(row), runtime.now().getTime());
}

export const checkAccess = operation(
  { access: can("console.check:read"), input: checkInput },
  async (ctx, { app, path, method, ip, permission, user: username }): Promise<CheckResult> => {
    if (!path === !permission) throw fieldError("path", "Give a path or a permission, and not both.");
    const target = path ? resolveTarget(ctx, app, path) : null;
    const user = username ? await loadUser(ctx, username) : null;
    const now = ctx.runtime.now().getTime();
    const status = user && statusOf(user.account, now);
    if (user && status !== "active") {
      const summary = `Denied: the account ${user.account.username} is ${status}.`;
      return plainResult(user, { allowed: false, reason: "account", summary, tested: [] }, now);
    }
    if (target) return explainUrl(target.app, { path: target.path, method, ip }, user, now);
    return explainPermission(permission ?? "", user, now);
  },
);
