import { LRUCache } from "lru-cache";
import { isSessionEndReason, type SessionEndReason } from "@/lib/contracts/sign-in";
import type { Database } from "@/lib/platform/database/types";
import { toAccount, WITH_MEMBERSHIP, type Account } from "./account";
import { createPrincipal, type Principal, type SessionFacts, type SessionKind } from "./principal";
import { loadSnapshot, readRevision, type Snapshot } from "./snapshot";
import { keysOf, touches } from "./touched";

export type SessionState =
  { principal: Principal; ended?: undefined } | { principal: null; ended: SessionEndReason };

interface CachedSession {
  readonly facts: SessionFacts;
  /** The entry counts only while this very object is the cached account, so dropping a user drops their sessions. */
  readonly account: Account;
  principal?: Principal;
}

const CACHED_SESSIONS = 50_000;

/** Caches access, and checks with the database on every call that nothing it holds has changed. */
export class AccessState {
  private current: Snapshot | undefined;
  private catchingUp: Promise<void> | undefined;
  private readonly accounts = new LRUCache<string, Account>({ max: CACHED_SESSIONS });
  private readonly sessions = new LRUCache<string, CachedSession>({ max: CACHED_SESSIONS });

  constructor(
    private readonly db: Database,
    private readonly now: () => Date,
  ) {}

  /** Holds every change that was acknowledged, on any node, before this call. */
  async snapshot(): Promise<Snapshot> {
    const known = this.current;
    const revision = await this.db.revision();
    // Revisions only go back when the database was restored under us.
    if (known && revision < known.revision) this.current = undefined;
    return this.reach(revision);
  }

  async session(id: string, kind: SessionKind): Promise<SessionState> {
    const snapshot = await this.snapshot();
    const cached = this.sessions.get(id);
    if (cached && this.accounts.get(cached.account.id) === cached.account)
      return this.judge(cached, kind, snapshot);

    const { revision, row } = await this.db.snapshot(async (reader) => ({
      revision: await readRevision(reader),
      row: await reader.session.findUnique({
        where: { id },
        include: { user: { include: WITH_MEMBERSHIP } },
      }),
    }));
    if (!row) return { principal: null, ended: "ended" };
    if (row.endedAt)
      return { principal: null, ended: isSessionEndReason(row.endReason) ? row.endReason : "ended" };

    const latest = await this.reach(revision);
    const facts: SessionFacts = {
      id,
      kind: row.kind === "api" ? "api" : "browser",
      expiresAt: row.expiresAt.getTime(),
    };
    // If the cache has moved on meanwhile, it may already have dropped what was just read.
    const cacheable = this.current?.revision === revision;
    const entry = { facts, account: (cacheable && this.accounts.get(row.userId)) || toAccount(row.user) };
    if (cacheable) {
      this.accounts.set(row.userId, entry.account);
      this.sessions.set(id, entry);
    }
    return this.judge(entry, kind, latest);
  }

  private judge(entry: CachedSession, kind: SessionKind, snapshot: Snapshot): SessionState {
    const { facts, account } = entry;
    const now = this.now().getTime();
    if (facts.kind !== kind) return { principal: null, ended: "ended" };
    if (facts.expiresAt <= now) return { principal: null, ended: "expired" };
    if (!account.enabled) return { principal: null, ended: "account_disabled" };
    if (entry.principal?.snapshot !== snapshot || entry.principal.validUntil <= now) {
      const reload = async (): Promise<Principal | null> => (await this.session(facts.id, kind)).principal;
      entry.principal = createPrincipal(snapshot, account, now, facts, reload);
    }
    return { principal: entry.principal };
  }

  private async reach(revision: number): Promise<Snapshot> {
    // A catch-up that was already under way may stop short of `revision`. The one after it cannot.
    for (let round = 0; ; round++) {
      if (this.current && (this.current.revision >= revision || round > 1)) return this.current;
      await (this.catchingUp ??= this.catchUp().finally(() => (this.catchingUp = undefined)));
    }
  }

  private async catchUp(): Promise<void> {
    const { snapshot, touched } = await this.db.snapshot((reader) => loadSnapshot(reader, this.current));
    if (touches(touched, "all")) this.accounts.clear();
    for (const id of keysOf(touched, "user")) this.accounts.delete(id);
    this.current = snapshot;
  }
}
