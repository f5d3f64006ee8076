import { can } from "@/lib/contracts/built-ins";
import { noInput } from "@/lib/contracts/fields";
import type { SecondFactorView } from "@/lib/contracts/second-factor";
import { userId } from "@/lib/contracts/users";
import { toAccount, type Account } from "../access/account";
import { operation, type ActorContext } from "../operation";
import { findUser } from "../users/find-user";
import { needsSecondFactor } from "./requirement";

async function viewOf({ runtime, actor }: ActorContext, account: Account): Promise<SecondFactorView> {
  const { model, settings } = actor.snapshot;
  const row = await runtime.db.read.user.findUnique({
    where: { id: account.id },
    select: { totpSecret: true, _count: { select: { recoveryCodes: true } } },
  });
  return {
    enabled: Boolean(row?.totpSecret),
    required: needsSecondFactor(model.holdingsOf(account, runtime.now().getTime()), settings),
    recoveryCodesLeft: row?._count.recoveryCodes ?? 0,
  };
}

export const getOwnSecondFactor = operation({ access: "authenticated", input: noInput }, (ctx) =>
  viewOf(ctx, ctx.actor.account),
);

export const getSecondFactor = operation(
  { access: can("console.user:read"), input: userId },
  async (ctx, by) =>
    viewOf(ctx, toAccount(await findUser(ctx.runtime.db.read, ctx.actor, "console.user:read", by))),
);
