import { noInput } from "@/lib/contracts/fields";
import type { SessionEndReason } from "@/lib/contracts/sign-in";
import { changeAccess, type Write } from "../access/change-access";
import { userTarget } from "../audit/record-audit";
import { operation } from "../operation";

// An ended session keeps its row until it would have expired, so that its holder can be told why.

export async function endSessionsOf(
  write: Write,
  userId: string,
  reason: SessionEndReason,
  except?: string,
): Promise<void> {
  await write.tx.session.updateMany({
    where: { userId, endedAt: null, id: { not: except } },
    data: { endedAt: write.now, endReason: reason },
  });
  write.touch("user", userId);
}

export const signOut = operation({ access: "authenticated", input: noInput }, (ctx) =>
  changeAccess(ctx, async ({ actor: { account, session }, tx, now, touch, audit }): Promise<void> => {
    if (!session) return;
    await tx.session.updateMany({
      where: { id: session.id },
      data: { endedAt: now, endReason: "signed_out" },
    });
    touch("user", account.id);
    await audit({ action: "session.sign_out", target: userTarget(account) });
  }),
);
