import { can, type ConsolePermission } from "@/lib/contracts/built-ins";
import { fieldError } from "@/lib/contracts/errors";
import { nameKey } from "@/lib/contracts/fields";
import { updateUserInput, type UserPatch, type UserView } from "@/lib/contracts/users";
import { msg, t } from "@/lib/language";
import type { Account, UserRow } from "../access/account";
import { statusOf } from "../access/account-status";
import { changeAccess, type Change } from "../access/change-access";
import { requireAdministrator } from "../access/conferral";
import { requireProof } from "../access/require-proof";
import { userTarget } from "../audit/record-audit";
import { tellOwner } from "../mail/tell-owner";
import { operation } from "../operation";
import { requireVersion } from "../records";
import { forgetFailures } from "../sign-in/throttle";
import { findUser } from "./find-user";
import { storeGivenPassword, type StoredPassword } from "./stored-password";
import { requireMayConfer, requireMayTakeOver, requireOutranks, type Authority } from "./user-authority";
import { applyPatch, draftOf, withNewPassword, type UserDraft } from "./user-draft";
import { toUserView } from "./user-view";
import { rewriteUser } from "./write-user";

/** Every guard on an edit but `requireOutranks`, which comes first. `permission` is the one whose scope counts. */
export function requireMayEdit(
  change: Authority,
  row: UserRow,
  after: UserDraft,
  { setsPassword, demandsChange }: { setsPassword: boolean; demandsChange: boolean },
  permission?: ConsolePermission,
): void {
  const before = draftOf(row);
  if ((setsPassword || demandsChange) && row.source !== "local")
    throw fieldError(
      "password",
      t("The password of {username} is kept in the directory.", { username: row.username }),
    );
  const isOwn = row.id === change.actor.account.id;
  // Or an unattended session could set a password, or the address that resets it, without knowing the present one.
  if (isOwn && (setsPassword || after.email !== before.email))
    requireProof(change.actor, "recent", change.now.getTime());
  if (isOwn && after.expiresAt !== before.expiresAt)
    requireAdministrator(
      change.actor,
      msg("Only an {administrator} may change when their own account expires."),
    );
  const isActive = (user: Account): boolean => statusOf(user, change.now.getTime()) === "active";
  const revived = isActive(after) && !isActive(before);
  if (setsPassword || revived || after.email !== before.email || after.username !== before.username)
    requireMayTakeOver(change, before);
  requireMayConfer(change, before, after, permission);
}

export function editUser(
  change: Change,
  row: UserRow,
  patch: UserPatch,
  password?: StoredPassword,
): Promise<UserRow> {
  const before = draftOf(row);
  requireOutranks(change, before);
  const after = applyPatch(change, password ? withNewPassword(before) : before, patch);
  requireMayEdit(change, row, after, {
    setsPassword: password !== undefined,
    demandsChange: Boolean(patch.mustChangePassword || patch.passwordExpiresAt),
  });
  return rewriteUser(change, row, after, password);
}

export const updateUser = operation(
  { access: can("console.user:update"), input: updateUserInput },
  async (ctx, { id, version, ...patch }): Promise<UserView> => {
    const known = await findUser(ctx.runtime.db.read, ctx.actor, "console.user:update", { id });
    const password = await storeGivenPassword(ctx.runtime, patch, patch.username ?? known.username);
    const view = await changeAccess(ctx, async (change) => {
      const row = await findUser(change.tx, change.actor, "console.user:update", { id });
      requireVersion(t("the user {username}", { username: row.username }), row.version, version);
      const saved = await editUser(change, row, patch, password);
      if (patch.locked === false && (await forgetFailures(change, saved)))
        await change.audit({ action: "user.clear_failures", target: userTarget(saved) });
      return toUserView(saved, change.now);
    });
    if (password) tellOwner(ctx.runtime, known, "password");
    if (nameKey(view.email ?? "") !== (known.emailKey ?? "")) tellOwner(ctx.runtime, known, "address");
    return view;
  },
);
