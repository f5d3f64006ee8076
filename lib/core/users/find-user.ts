import type { ConsolePermission } from "@/lib/contracts/built-ins";
import { notFound } from "@/lib/contracts/errors";
import { nameKey } from "@/lib/contracts/fields";
import type { Reader } from "@/lib/platform/database/types";
import { WITH_MEMBERSHIP, type UserRow } from "../access/account";
import type { Principal } from "../access/principal";
import { reachOf } from "../access/reach";

/** A user outside the permission's scope is answered like one who does not exist. */
export async function findUser(
  reader: Reader,
  actor: Principal,
  permission: ConsolePermission,
  by: { id: string } | { username: string },
): Promise<UserRow> {
  const identity = "id" in by ? { id: by.id } : { usernameKey: nameKey(by.username) };
  const row = await reader.user.findFirst({
    where: { AND: [identity, reachOf(actor, permission).users] },
    include: WITH_MEMBERSHIP,
  });
  if (!row) throw notFound("user", "id" in by ? by.id : by.username);
  return row;
}

export function findByUsername(reader: Reader, username: string): Promise<UserRow | null> {
  return reader.user.findUnique({ where: { usernameKey: nameKey(username) }, include: WITH_MEMBERSHIP });
}
