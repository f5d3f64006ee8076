import { createBackground } from "@/lib/platform/background";
import type { Config } from "@/lib/platform/config";
import { openDatabase } from "@/lib/platform/database/open-database";
import { createDirectory } from "@/lib/platform/directory/create-directory";
import { createLogger } from "@/lib/platform/log";
import { createMailer } from "@/lib/platform/mail";
import { createRateLimiter } from "@/lib/platform/rate-limiter";
import { AccessState } from "./access/access-state";
import { createPasswordHasher } from "./passwords/hasher";
import type { Runtime } from "./runtime";
import { openKeyRing } from "./secret/open-key-ring";
import { installBuiltIns } from "./setup/install-built-ins";

/** Opens and migrates the database, and brings the built-in role, permissions and rules up to date. */
export async function openRuntime(config: Config, now: () => Date = () => new Date()): Promise<Runtime> {
  const log = createLogger(config.logLevel);
  const db = await openDatabase(config, log);
  const key = await openKeyRing(config, db, log, now()).catch(async (error: unknown) => {
    await db.close();
    throw error;
  });
  const passwords = createPasswordHasher();
  const background = createBackground(log);
  const runtime: Runtime = {
    config,
    db,
    log,
    key,
    passwords,
    access: new AccessState(db),
    background,
    mail: createMailer(config, background.overdue),
    directory: createDirectory(background.overdue),
    limiter: createRateLimiter(now),
    now,
    async close() {
      await background.settled();
      await Promise.all([passwords.close(), db.close()]);
    },
  };
  try {
    await installBuiltIns(runtime);
  } catch (error) {
    await runtime.close();
    throw error;
  }
  return runtime;
}
