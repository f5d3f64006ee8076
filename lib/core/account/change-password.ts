import { fieldError, RolegateError } from "@/lib/contracts/errors";
import { changePasswordInput } from "@/lib/contracts/users";
import { changeAccess } from "../access/change-access";
import { userTarget } from "../audit/record-audit";
import { operation } from "../operation";
import { DEFAULT_HASH_POLICY } from "../passwords/types";
import { endSessionsOf } from "../sessions/end-sessions";
import { storeNewPassword } from "../users/stored-password";

const TRIES_A_MINUTE = 10;

export const changePassword = operation(
  { access: "authenticated", input: changePasswordInput },
  async (ctx, { currentPassword, newPassword }): Promise<void> => {
    const { runtime } = ctx;
    const { id, username } = ctx.actor.account;
    if (!runtime.limiter(`change-password:${id}`, TRIES_A_MINUTE)) {
      throw new RolegateError("busy", "Too many tries. Wait a minute, then try again.");
    }
    const passwordHash = (await runtime.db.read.user.findUnique({ where: { id } }))?.passwordHash ?? null;
    const wrong = fieldError("currentPassword", "That is not your current password.");
    if (!(await runtime.passwords.verify(currentPassword, passwordHash, DEFAULT_HASH_POLICY)).matches)
      throw wrong;
    const password = await storeNewPassword(runtime, newPassword, { username, field: "newPassword" });

    await changeAccess(ctx, async (change) => {
      const data = { ...password, version: { increment: 1 }, updatedAt: change.now };
      if ((await change.tx.user.updateMany({ where: { id, passwordHash }, data })).count === 0) throw wrong;
      await endSessionsOf(change, id, "password_changed", change.actor.session?.id);
      await change.audit({ action: "user.change_password", target: userTarget(change.actor.account) });
    });
  },
);
