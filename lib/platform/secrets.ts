import { hkdfSync, randomUUID } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "./config";
import { messageOf, StartupError } from "./startup-error";
import { randomToken } from "./tokens";

/** Gives a 256-bit key of its own to each purpose. */
export type KeyRing = (purpose: string) => Buffer;

export function createDataDir(config: Config): void {
  try {
    mkdirSync(config.dataDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new StartupError(`ROLEGATE_DATA_DIR: cannot create ${config.dataDir}: ${messageOf(error)}`);
  }
}

function storedSecret(config: Config): string {
  createDataDir(config);
  const file = join(config.dataDir, "secret");
  if (!existsSync(file)) {
    // Linking a finished file into place lets two processes that start at once agree on one secret.
    const draft = `${file}.${randomUUID()}`;
    try {
      writeFileSync(draft, `${randomToken()}\n`, { mode: 0o600, flush: true });
      linkSync(draft, file);
    } catch (error) {
      if (!existsSync(file))
        throw new StartupError(`Cannot write the secret to ${file}: ${messageOf(error)}`);
    } finally {
      rmSync(draft, { force: true });
    }
  }
  const secret = readFileSync(file, "utf8").trim();
  if (secret.length < 32) throw new StartupError(`${file} is damaged. Restore it, or set ROLEGATE_SECRET.`);
  return secret;
}

export function openKeyRing(config: Config): KeyRing {
  const secret = config.secret ?? storedSecret(config);
  const keys = new Map<string, Buffer>();
  return (purpose) => {
    const key = keys.get(purpose) ?? Buffer.from(hkdfSync("sha256", secret, "rolegate", purpose, 32));
    keys.set(purpose, key);
    return key;
  };
}
