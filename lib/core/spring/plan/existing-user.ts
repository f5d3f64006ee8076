import { liveRoles, toAccount, type UserRow } from "../../access/account";
import { statusOf } from "../../access/account-status";
import { difference, sortedUnique } from "../../records";
import type { Findings } from "../findings";
import { gainOf, inWords, type Holder, type Powers } from "./power";
import type { SpringRecord } from "./user-record";

export function holderOf(row: UserRow, now: number): Holder & { attributes: object } {
  const account = toAccount(row);
  return { ...account, roles: liveRoles(account, now) };
}

/**
 * What a record may change on an account that exists, or null if nothing. It adds roles and groups, fills empty
 * fields, sets the password and restricts; it never takes a role away or lets a barred account back in.
 */
export function mergeUser(
  record: SpringRecord,
  row: UserRow,
  { powers, now, newPassword }: { powers: Powers; now: number; newPassword: boolean },
  findings: Findings,
): SpringRecord | null {
  const was = holderOf(row, now);
  const { username } = row;
  const attributes = Object.entries(record.attributes ?? {}).filter(([name]) => !Object.hasOwn(was.attributes, name));
  const willBe = {
    username,
    roles: sortedUnique([...was.roles, ...record.roles]),
    groups: sortedUnique([...was.groups, ...record.groups]),
    attributes: Object.fromEntries(attributes),
  };
  const gain = gainOf(powers, was, willBe);
  if (gain) findings.add("power", `Users who gain ${gain}`, username);

  const held = powers.before(was);
  if (newPassword && row.source !== "local")
    findings.add("lost", "Passwords of users whose password is kept in the directory here", username);
  const setsPassword = newPassword && row.source === "local";
  if (setsPassword && held.length > 0)
    findings.add("power", `Whoever knows the source's password takes over these accounts, which hold ${inWords(held)}`, username);

  const bars = {
    ...(!record.enabled && row.enabled && { enabled: false }),
    ...(record.locked && !row.locked && { locked: true }),
    ...(record.expiresAt && (row.expiresAt?.getTime() ?? Infinity) > now && { expiresAt: record.expiresAt }),
  };
  const barred = Object.keys(bars).length > 0;
  // An address can reset the password, and a bar could shut out the last administrator.
  const isOrdinary = held.length === 0;
  if (barred && !isOrdinary && statusOf(toAccount(row), now) === "active")
    findings.add("lost", "The source bars these users, but they have power over this console, so they stay active", username);
  const changes = {
    ...(isOrdinary && bars),
    ...(isOrdinary && record.email && !row.email && { email: record.email }),
    ...(record.name && !row.name && { name: record.name }),
    ...(record.phone && !row.phone && { phone: record.phone }),
    // A barred account's password must not open one that stays active.
    ...(setsPassword && (isOrdinary || !barred) && { passwordHash: record.passwordHash, mustChangePassword: record.mustChangePassword }),
  };
  const additions = [difference(record.roles, was.roles), difference(record.groups, was.groups), attributes, Object.keys(changes)];
  return additions.some((list) => list.length > 0) ? { row: record.row, ...willBe, ...changes } : null;
}
