import { can } from "@/lib/contracts/built-ins";
import { notFound } from "@/lib/contracts/errors";
import { noInput } from "@/lib/contracts/fields";
import { sessionId } from "@/lib/contracts/sessions";
import { userId } from "@/lib/contracts/users";
import type { Prisma } from "@/lib/platform/database/types";
import { inLanguage } from "@/lib/language/catalogue";
import { toAccount, WITH_MEMBERSHIP, type NamedUser } from "../access/account";
import { changeAccess, type Change } from "../access/change-access";
import { reachOf } from "../access/reach";
import { userTarget } from "../audit/record-audit";
import { operation } from "../operation";
import { findUser } from "../users/find-user";
import { requireOutranks } from "../users/user-authority";
import { deviceName } from "./device-name";
import { endSessions, endSessionsOf } from "./end-sessions";
import { ownerOfSessions } from "./own-session";

const DELETE = "console.session:delete";

async function revokeOne(change: Change, id: string, among: Prisma.UserWhereInput): Promise<void> {
  const session = await change.tx.session.findFirst({
    where: { id, endedAt: null, user: among },
    include: { user: { include: WITH_MEMBERSHIP } },
  });
  if (!session) throw notFound("session", id);
  const { user, address, userAgent } = session;
  if (user.id !== change.actor.account.id) requireOutranks(change, toAccount(user));
  await endSessions(change, user.id, { in: [id] }, "revoked");
  await change.audit({
    action: "session.end",
    target: userTarget(user),
    before: { device: inLanguage("en", () => deviceName(userAgent)), address },
  });
}

/** Spares the session that asks. */
async function revokeAll(change: Change, user: NamedUser): Promise<void> {
  const { account, session } = change.actor;
  await endSessionsOf(change, user.id, "revoked", session?.id);
  const sessions = user.id === account.id ? "all others" : "all"; // Not translated.
  await change.audit({ action: "session.end", target: userTarget(user), before: { sessions } });
}

// Shutting a door on one's own account needs no password, so a remembered session may do it.

export const endOwnSession = operation({ access: "authenticated", input: sessionId }, (ctx, { id }) =>
  changeAccess(ctx, (change) => revokeOne(change, id, { id: ownerOfSessions(change.actor).id }), "any"),
);

export const endOtherSessions = operation({ access: "authenticated", input: noInput }, (ctx) =>
  changeAccess(ctx, (change) => revokeAll(change, ownerOfSessions(change.actor)), "any"),
);

export const endSession = operation({ access: can(DELETE), input: sessionId }, (ctx, { id }) =>
  changeAccess(ctx, (change) => revokeOne(change, id, reachOf(change.actor, DELETE).users)),
);

export const endUserSessions = operation({ access: can(DELETE), input: userId }, (ctx, by) =>
  changeAccess(ctx, async (change) => {
    const user = await findUser(change.tx, change.actor, DELETE, by);
    requireOutranks(change, toAccount(user));
    await revokeAll(change, user);
  }),
);
