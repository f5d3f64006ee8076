import { can } from "@/lib/contracts/built-ins";
import { userId } from "@/lib/contracts/users";
import { toAccount } from "../access/account";
import { changeAccess, type Change } from "../access/change-access";
import { operation } from "../operation";
import { findUser } from "./find-user";
import { requireOutranks } from "./user-authority";
import { removeUser } from "./write-user";

export async function deleteOne(change: Change, id: string): Promise<void> {
  const row = await findUser(change.tx, change.actor, "console.user:delete", { id });
  requireOutranks(change, toAccount(row));
  await removeUser(change, row);
}

export const deleteUser = operation({ access: can("console.user:delete"), input: userId }, (ctx, { id }) =>
  changeAccess(ctx, (change) => deleteOne(change, id)),
);
