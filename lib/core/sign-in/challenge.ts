import { RolegateError } from "@/lib/contracts/errors";
import type { SignInStep } from "@/lib/contracts/sign-in";
import type { Reader } from "@/lib/platform/database/types";
import { hashToken, randomToken } from "@/lib/platform/tokens";
import { WITH_MEMBERSHIP, type UserRow } from "../access/account";
import type { Write } from "../access/change-access";
import type { SessionKind } from "../access/principal";
import type { Runtime } from "../runtime";
import { newTotpSecret, otpauthUri } from "../second-factor/totp";
import { MINUTE_MS } from "../sessions/session-row";
import type { Attempt, Challenged } from "./attempt";
import { stepOwed } from "./standing";

export const CHALLENGE_MINUTES = 10;

async function describe(
  runtime: Runtime,
  user: UserRow,
  attempt: Attempt,
  step: SignInStep,
  challenge: string,
): Promise<Challenged> {
  const secret = step === "second_factor_setup_required" ? attempt.newTotpSecret : undefined;
  return { step, challenge, otpauthUri: secret && (await otpauthUri(runtime, secret, user.username)) };
}

/** Stores how far the sign-in has come, under the token that it has or a new one. */
export async function pose(
  write: Write,
  user: UserRow,
  progress: Attempt,
  step: SignInStep,
  token = randomToken(),
): Promise<Challenged> {
  const { runtime } = write.ctx;
  const needsSecret = step === "second_factor_setup_required" && !progress.newTotpSecret;
  const attempt = needsSecret ? { ...progress, newTotpSecret: await newTotpSecret(runtime) } : progress;
  const [hash, stored] = [hashToken(token), { attempt: JSON.stringify(attempt) }];
  const expiresAt = new Date(write.now.getTime() + CHALLENGE_MINUTES * MINUTE_MS);
  await write.tx.challenge.upsert({
    where: { hash },
    create: { hash, userId: user.id, expiresAt, ...stored },
    update: stored,
  });
  return describe(runtime, user, attempt, step, token);
}

export async function findChallenge(
  reader: Reader,
  token: string,
  kind: SessionKind,
  now: Date,
): Promise<{ user: UserRow; attempt: Attempt }> {
  const row = await reader.challenge.findFirst({
    where: { hash: hashToken(token), expiresAt: { gt: now } },
    include: { user: { include: WITH_MEMBERSHIP } },
  });
  const attempt = row && (JSON.parse(row.attempt) as Attempt);
  if (!row || attempt?.kind !== kind)
    throw new RolegateError("sign_in_expired", "This sign-in has expired. Start again.");
  return { user: row.user, attempt };
}

/** The step that an unfinished sign-in is at, for showing it. Null if it owes none any more. */
export async function currentStep(
  runtime: Runtime,
  token: string,
  kind: SessionKind,
): Promise<(Challenged & { username: string }) | null> {
  const { user, attempt } = await findChallenge(runtime.db.read, token, kind, runtime.now());
  const step = stepOwed(await runtime.access.snapshot(), user, attempt.secondFactor, runtime.now());
  return step && { ...(await describe(runtime, user, attempt, step, token)), username: user.username };
}
