import { randomBytes } from "node:crypto";
import { can, CONSOLE_APP } from "@/lib/contracts/built-ins";
import { notFound } from "@/lib/contracts/errors";
import { refusalRef, type CheckResult, type RefusalView } from "@/lib/contracts/explain";
import { t } from "@/lib/language";
import type { Prisma } from "@/lib/platform/database/types";
import { parseExpression } from "@/lib/policy";
import type { Principal } from "../access/principal";
import { reachOf } from "../access/reach";
import { findApp } from "../apps/find-app";
import type { Context } from "../context";
import { operation } from "../operation";
import { explainUrl, plainResult } from "./explain";
import type { Tested } from "./findings";
import { readResult, storeResult } from "./stored-result";

const RECORDED_A_MINUTE = 30;
export const RECORDED_PATH_LENGTH = 2_000;
/** The batch in which the gate's refusals wait to be written. */
export const GATE_REFUSALS = "Recording the gate's refusals"; // Not translated.

export function newReference(): string {
  return randomBytes(6)
    .toString("hex")
    .toUpperCase()
    .replace(/.{4}(?!$)/g, "$&-");
}

export function refusalsInReach(actor: Principal): Prisma.RefusalWhereInput {
  const reach = reachOf(actor, "console.check:read");
  return reach.everyone ? {} : { user: { is: reach.users } };
}

export interface RefusedRequest {
  method: string;
  path: string;
  /** The guard that refused, where it was not a URL rule. */
  guard?: string;
}

function explainGuard(actor: Principal, guard: string, at: number): CheckResult {
  const { roles, permissions } = parseExpression(guard).references;
  const tested: Tested[] = [
    ...[...roles].map((name) => ({ kind: "role" as const, name })),
    ...[...permissions].map((name) => ({ kind: "permission" as const, name })),
  ];
  const summary = t(
    "Denied by the page itself, which needs {guard}. The URL rules let the request through.",
    { guard },
  );
  return plainResult(actor, { allowed: false, reason: "guard", summary, tested }, at);
}

/** Keeps the explanation of a refusal, and gives the reference to it; null past the rate that is recorded. */
export async function recordRefusal(
  ctx: Context,
  { method, path, guard }: RefusedRequest,
): Promise<string | null> {
  const { actor, runtime, address } = ctx;
  if (!actor || !runtime.limiter(`refusal:${actor.account.id}`, RECORDED_A_MINUTE)) return null;
  const at = runtime.now();
  const { text: result } = storeResult(() =>
    guard
      ? explainGuard(actor, guard, at.getTime())
      : explainUrl(
          findApp(actor.snapshot, CONSOLE_APP),
          { path, method, ip: address ?? undefined },
          actor,
          at.getTime(),
        ),
  );
  const reference = newReference();
  const request = { app: CONSOLE_APP, method, path: path.slice(0, RECORDED_PATH_LENGTH), address };
  await runtime.db.write((tx) =>
    tx.refusal.createMany({
      data: { reference, at, userId: actor.account.id, ...request, result },
    }),
  );
  return reference;
}

export const getRefusal = operation(
  { access: can("console.check:read"), input: refusalRef },
  async ({ runtime, actor }, { reference }): Promise<RefusalView> => {
    await runtime.background.flush(GATE_REFUSALS);
    const row = await runtime.db.read.refusal.findFirst({
      where: { reference: reference.toUpperCase(), ...refusalsInReach(actor) },
    });
    if (!row) throw notFound("refusal", reference);
    const { method, path, address, reportOnly } = row;
    const result = readResult(row.result);
    return { reference: row.reference, at: row.at.toISOString(), method, path, address, reportOnly, result };
  },
);
