import { ADMINISTRATOR } from "@/lib/contracts/built-ins";
import { RolegateError } from "@/lib/contracts/errors";
import { setUpInput } from "@/lib/contracts/sign-in";
import type { Reader } from "@/lib/platform/database/types";
import { hashToken, randomToken } from "@/lib/platform/tokens";
import { writeAccess, type Write } from "../access/change-access";
import { hasWorkingAdministrator } from "../access/last-administrator";
import { signedOutContext } from "../context";
import { openOperation } from "../operation";
import type { Runtime } from "../runtime";
import { storeNewPassword, type StoredPassword } from "../users/stored-password";
import { blankDraft } from "../users/user-draft";
import { insertUser } from "../users/write-user";

const PURPOSE = "setup";
const LINK_LIFETIME_MS = 24 * 60 * 60 * 1000;

/** Once there is an administrator there always is one, so set-up never opens again. */
export async function needsSetUp(runtime: Runtime): Promise<boolean> {
  return !(await hasWorkingAdministrator(runtime.db.read, (await runtime.access.snapshot()).model));
}

async function createAdministrator(write: Write, username: string, password: StoredPassword): Promise<void> {
  await insertUser(
    write,
    { ...blankDraft(username), grants: [{ role: ADMINISTRATOR, until: null }] },
    password,
  );
  await write.tx.oneTimeLink.deleteMany({ where: { purpose: PURPOSE } });
}

async function linkIsLive(reader: Reader, token: string, now: Date): Promise<boolean> {
  const where = { hash: hashToken(token), purpose: PURPOSE, expiresAt: { gt: now } };
  return (await reader.oneTimeLink.count({ where })) > 0;
}

export async function isSetUpToken(runtime: Runtime, token: string): Promise<boolean> {
  return (await linkIsLive(runtime.db.read, token, runtime.now())) && needsSetUp(runtime);
}

/** At start-up: creates `admin` if a password is configured, or else gives the one-time link. Null when set up. */
export async function prepareSetUp(runtime: Runtime): Promise<string | null> {
  if (!(await needsSetUp(runtime))) return null;
  const { adminPassword, url } = runtime.config;
  if (adminPassword) {
    const password = await storeNewPassword(runtime, adminPassword, { username: "admin" });
    await writeAccess(signedOutContext(runtime, "system"), async (write) => {
      // Another node may have got there first.
      if (!(await hasWorkingAdministrator(write.tx, write.model)))
        await createAdministrator(write, "admin", password);
    });
    return null;
  }
  const token = randomToken();
  const expiresAt = new Date(runtime.now().getTime() + LINK_LIFETIME_MS);
  await runtime.db.write((tx) =>
    tx.oneTimeLink.createMany({ data: { hash: hashToken(token), purpose: PURPOSE, expiresAt } }),
  );
  return `${url}/setup?token=${token}`;
}

function spentLink(): RolegateError {
  return new RolegateError("invalid_link", "This set-up link has been used or has expired.");
}

export const completeSetUp = openOperation(
  setUpInput,
  async (ctx, { token, username, password }): Promise<void> => {
    if (!(await isSetUpToken(ctx.runtime, token))) throw spentLink();
    const stored = await storeNewPassword(ctx.runtime, password, { username });
    await writeAccess(ctx, async (write) => {
      if (await hasWorkingAdministrator(write.tx, write.model)) throw spentLink();
      await createAdministrator(write, username, stored);
    });
  },
);
