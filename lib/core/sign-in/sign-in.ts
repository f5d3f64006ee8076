import type { z } from "zod";
import { RolegateError } from "@/lib/contracts/errors";
import { nameKey } from "@/lib/contracts/fields";
import { signInInput } from "@/lib/contracts/sign-in";
import { writeAccess } from "../access/change-access";
import type { SessionFacts, SessionKind } from "../access/principal";
import { recordAudit, userTarget } from "../audit/record-audit";
import type { Context } from "../context";
import { openOperation } from "../operation";
import { DEFAULT_HASH_POLICY } from "../passwords/types";
import { issueBearerToken } from "../sessions/bearer-token";
import { openSession } from "../sessions/open-session";
import { storeHash } from "../users/stored-password";

function wrongCredentials(): RolegateError {
  return new RolegateError("invalid_credentials", "The username or password is wrong.");
}

async function recordFailure(
  ctx: Context,
  user: { id: string; username: string } | null,
  reason: string,
): Promise<void> {
  // An unknown name is not recorded: too often it is a password typed into the wrong field.
  const target = user ? userTarget(user) : { type: "user" as const, id: null, name: null };
  await ctx.runtime.db.write((tx) =>
    recordAudit({ ...ctx, actor: null }, tx, { action: "session.sign_in_failed", target, after: { reason } }),
  );
}

/** An unknown user and a wrong password do the same work and get the same answer. */
async function signIn(
  ctx: Context,
  input: z.output<typeof signInInput>,
  kind: SessionKind,
): Promise<{ userId: string; session: SessionFacts }> {
  const { runtime } = ctx;
  const user = await runtime.db.read.user.findUnique({ where: { usernameKey: nameKey(input.username) } });
  const verdict = await runtime.passwords.verify(
    input.password,
    user?.passwordHash ?? null,
    DEFAULT_HASH_POLICY,
  );
  if (!user || !verdict.matches) {
    await recordFailure(ctx, user, user ? "wrong password" : "unknown user");
    throw wrongCredentials();
  }
  if (!user.enabled) {
    await recordFailure(ctx, user, "account disabled");
    throw new RolegateError(
      "account_disabled",
      "This account is disabled. Ask an administrator to enable it.",
    );
  }
  const upgrade = verdict.upgraded ? await storeHash(runtime, verdict.upgraded) : null;

  const session = await writeAccess(ctx, async (write) => {
    const unchanged = { id: user.id, enabled: true, passwordHash: user.passwordHash };
    if (!(await write.tx.user.count({ where: unchanged }))) return null;
    if (upgrade) await write.tx.user.updateMany({ where: unchanged, data: upgrade });
    return openSession(write, user, kind);
  });
  // The account changed while the password was being checked, so judge it as it is now.
  return session ? { userId: user.id, session } : signIn(ctx, input, kind);
}

export const signInBrowser = openOperation(
  signInInput,
  async (ctx, input): Promise<SessionFacts> => (await signIn(ctx, input, "browser")).session,
);

export const signInForToken = openOperation(
  signInInput,
  async (ctx, input): Promise<{ token: string; expiresAt: string }> => {
    const { userId, session } = await signIn(ctx, input, "api");
    const token = await issueBearerToken(ctx.runtime, userId, session);
    return { token, expiresAt: new Date(session.expiresAt).toISOString() };
  },
);
