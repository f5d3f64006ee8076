import { randomToken } from "@/lib/platform/tokens";
import type { Write } from "../access/change-access";
import type { SessionFacts, SessionKind } from "../access/principal";
import { userTarget } from "../audit/record-audit";

export const SESSION_LIFETIME_MS = 12 * 60 * 60 * 1000;

export async function openSession(
  { ctx, tx, now, audit }: Write,
  user: { id: string; username: string },
  kind: SessionKind,
): Promise<SessionFacts> {
  const session = { id: randomToken(18), kind, expiresAt: now.getTime() + SESSION_LIFETIME_MS };
  await tx.session.createMany({
    data: {
      ...session,
      userId: user.id,
      address: ctx.address,
      userAgent: ctx.userAgent?.slice(0, 300),
      createdAt: now,
      expiresAt: new Date(session.expiresAt),
    },
  });
  await tx.user.updateMany({ where: { id: user.id }, data: { lastSignInAt: now } });
  await audit({ action: "session.sign_in", actor: user, target: userTarget(user) });
  return session;
}
