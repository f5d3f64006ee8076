import { CONSOLE_APP } from "@/lib/contracts/built-ins";
import { RolegateError } from "@/lib/contracts/errors";
import { t } from "@/lib/language";
import type { Snapshot } from "../access/snapshot";
import type { Context } from "../context";
import { signInRequired } from "../operation";
import { findApp } from "./find-app";

/** The same question that the middleware asks, for code that must not rely on its having been asked. */
export function opensConsolePath(ctx: Context, snapshot: Snapshot, path: string): boolean {
  const request = { path, method: "GET", ip: ctx.address ?? undefined };
  return findApp(snapshot, CONSOLE_APP).policy.decide(request, ctx.actor?.subject ?? null).allowed;
}

export function requireConsolePath(ctx: Context, snapshot: Snapshot, path: string): void {
  if (opensConsolePath(ctx, snapshot, path)) return;
  throw ctx.actor
    ? new RolegateError("forbidden", t("The console's URL rules do not let you open this."))
    : signInRequired();
}
