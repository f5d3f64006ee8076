import { ownTokenRef, userTokenRef } from "@/lib/contracts/api-tokens";
import { can } from "@/lib/contracts/built-ins";
import { notFound } from "@/lib/contracts/errors";
import { toAccount } from "../access/account";
import { changeAccess, type Change } from "../access/change-access";
import { refuseApiToken } from "../access/require-proof";
import { operation } from "../operation";
import { findUser } from "../users/find-user";
import { requireOutranks } from "../users/user-authority";
import { removeTokens } from "./remove-tokens";

async function revoke(change: Change, userId: string, id: string): Promise<void> {
  if (!(await removeTokens(change, { userId, id }, "revoked"))) throw notFound("API token", id);
}

export const revokeOwnToken = operation(
  { access: "authenticated", input: ownTokenRef },
  (ctx, { tokenId }) => {
    refuseApiToken(ctx.actor);
    return changeAccess(ctx, (change) => revoke(change, change.actor.account.id, tokenId), "any");
  },
);

export const revokeUserToken = operation(
  { access: can("console.session:delete"), input: userTokenRef },
  (ctx, { id, tokenId }) =>
    changeAccess(ctx, async (change) => {
      const owner = await findUser(change.tx, change.actor, "console.session:delete", { id });
      requireOutranks(change, toAccount(owner));
      await revoke(change, owner.id, tokenId);
    }),
);
