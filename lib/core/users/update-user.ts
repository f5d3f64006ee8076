import { can } from "@/lib/contracts/built-ins";
import { updateUserInput, type UserPatch, type UserView } from "@/lib/contracts/users";
import type { UserRow } from "../access/account";
import { changeAccess, type Change } from "../access/change-access";
import { operation } from "../operation";
import { requireVersion } from "../records";
import { findUser } from "./find-user";
import { storeGivenPassword, type StoredPassword } from "./stored-password";
import { requireMayConfer, requireMayTakeOver, requireOutranks } from "./user-authority";
import { applyPatch, draftOf } from "./user-draft";
import { toUserView } from "./user-view";
import { rewriteUser } from "./write-user";

export function editUser(
  change: Change,
  row: UserRow,
  patch: UserPatch,
  password?: StoredPassword,
): Promise<UserRow> {
  const before = draftOf(row);
  requireOutranks(change, before);
  const after = applyPatch(change, before, patch);
  const revived = after.enabled && !before.enabled;
  if (password || revived || after.email !== before.email || after.username !== before.username)
    requireMayTakeOver(change, before);
  requireMayConfer(change, before, after);
  return rewriteUser(change, row, after, password);
}

export const updateUser = operation(
  { access: can("console.user:update"), input: updateUserInput },
  async (ctx, { id, version, ...patch }): Promise<UserView> => {
    const known = await findUser(ctx.runtime.db.read, ctx.actor, "console.user:update", { id });
    const password = await storeGivenPassword(ctx.runtime, patch, patch.username ?? known.username);
    return changeAccess(ctx, async (change) => {
      const row = await findUser(change.tx, change.actor, "console.user:update", { id });
      requireVersion(`the user ${row.username}`, row.version, version);
      return toUserView(await editUser(change, row, patch, password), change.now);
    });
  },
);
