import type { Reader } from "@/lib/platform/database/types";
import { hashToken } from "@/lib/platform/tokens";
import { WITH_MEMBERSHIP, type UserRow } from "../access/account";
import { statusOf } from "../access/account-status";
import { createPrincipal, limitToToken, type Principal, type TokenFacts } from "../access/principal";
import type { Runtime } from "../runtime";
import { needsSecondFactor } from "../second-factor/requirement";
import { MINUTE_MS } from "../sessions/session-row";
import { permissionsOf } from "./token-view";

interface CachedToken {
  readonly token: TokenFacts;
  readonly ownerHasSecondFactor: boolean;
  /** As last written or read by this node. */
  lastUsedAt: number;
  /** Kept while nothing that it rests on has moved. */
  verdict?: { principal: Principal; owesSecondFactor: boolean };
}

async function load(reader: Reader, hash: string): Promise<{ facts: CachedToken; user: UserRow } | null> {
  const row = await reader.apiToken.findUnique({
    where: { hash },
    include: { user: { include: WITH_MEMBERSHIP } },
  });
  if (!row) return null;
  const facts = {
    token: { id: row.id, permissions: permissionsOf(row), expiresAt: row.expiresAt.getTime() },
    ownerHasSecondFactor: row.user.totpSecret !== null,
    lastUsedAt: row.lastUsedAt?.getTime() ?? 0,
  };
  return { user: row.user, facts };
}

function noteUse({ db, background }: Runtime, cached: CachedToken, now: number): void {
  if (now - cached.lastUsedAt < MINUTE_MS) return;
  cached.lastUsedAt = now;
  const use = { where: { id: cached.token.id }, data: { lastUsedAt: new Date(now) } };
  background.run("Noting a token's use", () => db.write((tx) => tx.apiToken.updateMany(use)));
}

async function readToken(runtime: Runtime, hash: string): Promise<Principal | null> {
  const found = await runtime.access.credential(`token ${hash}`, (reader) => load(reader, hash));
  if (!found) return null;
  const { facts: cached, account, snapshot } = found;
  const now = runtime.now().getTime();
  if (cached.token.expiresAt <= now || statusOf(account, now) !== "active") return null;

  if (cached.verdict?.principal.snapshot !== snapshot || cached.verdict.principal.validUntil <= now) {
    const owner = createPrincipal(snapshot, account, now);
    cached.verdict = {
      principal: limitToToken(owner, cached.token, () => readToken(runtime, hash)),
      owesSecondFactor: !cached.ownerHasSecondFactor && needsSecondFactor(owner.holdings, snapshot.settings),
    };
  }
  if (cached.verdict.owesSecondFactor) return null;
  noteUse(runtime, cached, now);
  return cached.verdict.principal;
}

/** What this API token holds right now; null when it does not count. */
export function principalOfApiToken(runtime: Runtime, token: string): Promise<Principal | null> {
  return readToken(runtime, hashToken(token));
}
