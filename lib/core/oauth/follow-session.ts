import type { SessionEndReason } from "@/lib/contracts/sign-in";
import type { Write } from "../access/change-access";
import { endSignIns } from "./back-channel";

/** The everyday ends of a session. Any other one doubts the device or the account, and spares nothing. */
const SPARES_OFFLINE: readonly SessionEndReason[] = ["signed_out", "session_limit", "ended"];

/** Revokes what these sessions gave to clients, and tells the clients. The caller touches the user. */
export async function endSingleSignOn(
  write: Write,
  userId: string,
  sessionId: { in: string[] } | { not: string | undefined },
  reason: SessionEndReason,
): Promise<void> {
  const offline = SPARES_OFFLINE.includes(reason) ? false : undefined;
  await write.tx.oauthGrant.deleteMany({ where: { userId, sessionId, offline } });
  await endSignIns(write, { userId, sessionId });
}

/** For a browser whose session is replaced without anyone signing out. */
export async function moveSingleSignOn(
  { tx }: Write,
  userId: string,
  from: string,
  to: string,
): Promise<void> {
  const move = { where: { userId, sessionId: from }, data: { sessionId: to } };
  await tx.oauthGrant.updateMany(move);
  await tx.oauthSignIn.updateMany(move);
}
