import { isSessionEndReason, type SessionEndReason } from "@/lib/contracts/sign-in";
import type { Reader } from "@/lib/platform/database/types";
import { WITH_MEMBERSHIP, type UserRow } from "../access/account";
import { statusOf } from "../access/account-status";
import { createPrincipal, type Principal, type SessionFacts, type SessionKind } from "../access/principal";
import type { Runtime } from "../runtime";
import { needsSecondFactor } from "../second-factor/requirement";
import { factsOf, MINUTE_MS } from "./session-row";

export type SessionState =
  { principal: Principal; ended?: undefined } | { principal: null; ended: SessionEndReason };

interface CachedSession {
  readonly session: SessionFacts;
  readonly ended: SessionEndReason | null;
  /** As last written or read by this node. */
  lastSeenAt: number;
  /** The last verdict, kept while nothing that it rests on has moved. */
  verdict?: { principal: Principal; owesSecondFactor: boolean };
}

async function load(reader: Reader, id: string): Promise<{ facts: CachedSession; user: UserRow } | null> {
  const row = await reader.session.findUnique({
    where: { id },
    include: { user: { include: WITH_MEMBERSHIP } },
  });
  if (!row) return null;
  const ended = row.endedAt && (isSessionEndReason(row.endReason) ? row.endReason : "ended");
  return {
    user: row.user,
    facts: { session: factsOf(row), ended, lastSeenAt: (row.lastSeenAt ?? row.createdAt).getTime() },
  };
}

/** Activity is no change of access, so no revision announces it: another node may have seen the session since. */
async function isIdle({ db }: Runtime, cached: CachedSession, idleSince: number): Promise<boolean> {
  const row = await db.read.session.findUnique({
    where: { id: cached.session.id },
    select: { lastSeenAt: true },
  });
  cached.lastSeenAt = Math.max(cached.lastSeenAt, row?.lastSeenAt?.getTime() ?? 0);
  return cached.lastSeenAt <= idleSince;
}

function markSeen({ db, background }: Runtime, cached: CachedSession, now: number): void {
  cached.lastSeenAt = now;
  const change = { where: { id: cached.session.id }, data: { lastSeenAt: new Date(now) } };
  background.run("Noting a session's activity", () => db.write((tx) => tx.session.updateMany(change)));
}

/** Who holds this session right now, or why nobody does. */
export async function readSession(runtime: Runtime, id: string, kind: SessionKind): Promise<SessionState> {
  const over = (ended: SessionEndReason): SessionState => ({ principal: null, ended });
  const found = await runtime.access.credential(`session ${id}`, (reader) => load(reader, id));
  if (found?.facts.session.kind !== kind) return over("ended");
  const { facts: cached, account, snapshot } = found;
  const { session } = cached;
  const { settings } = snapshot;
  const now = runtime.now().getTime();
  const status = statusOf(account, now);
  const idleMs = settings.idleMinutes * MINUTE_MS;

  if (cached.ended) return over(cached.ended);
  if (status !== "active") return over(`account_${status}`);
  if (now >= Math.min(session.expiresAt, session.createdAt + settings.sessionMinutes * MINUTE_MS))
    return over("expired");
  if (cached.lastSeenAt <= now - idleMs && (await isIdle(runtime, cached, now - idleMs))) return over("idle");

  if (cached.verdict?.principal.snapshot !== snapshot || cached.verdict.principal.validUntil <= now) {
    const reload = async (): Promise<Principal | null> => (await readSession(runtime, id, kind)).principal;
    const principal = createPrincipal(snapshot, account, now, session, reload);
    cached.verdict = {
      principal,
      owesSecondFactor: !session.secondFactor && needsSecondFactor(principal.holdings, settings),
    };
  }
  if (cached.verdict.owesSecondFactor) return over("second_factor_required");
  if (now - cached.lastSeenAt > Math.min(MINUTE_MS, idleMs / 10)) markSeen(runtime, cached, now);
  return { principal: cached.verdict.principal };
}
