import type { Runtime } from "./runtime";

const DAY_MS = 24 * 60 * 60 * 1000;
const REFUSAL_DAYS = 7;
/** A node that falls further behind than this simply reloads everything. */
const CHANGES_KEPT = 10_000;

/** Removes what has expired. Any number of nodes may run it at once. */
export async function removeExpired({ db, now }: Runtime): Promise<void> {
  const daysAgo = (days: number): Date => new Date(now().getTime() - days * DAY_MS);
  const revision = await db.revision();
  // For a day after it expires, a session can still tell its holder that it has.
  await db.write((tx) => tx.session.deleteMany({ where: { expiresAt: { lt: daysAgo(1) } } }));
  await db.write((tx) => tx.oneTimeLink.deleteMany({ where: { expiresAt: { lt: now() } } }));
  await db.write((tx) => tx.refusal.deleteMany({ where: { at: { lt: daysAgo(REFUSAL_DAYS) } } }));
  await db.write((tx) => tx.change.deleteMany({ where: { revision: { lt: revision - CHANGES_KEPT } } }));
}
