import bcrypt from "bcryptjs";
import { CompactEncrypt } from "jose";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { readConfig } from "@/lib/platform/config";
import { dataTables } from "@/lib/platform/database/catalog";
import { CREATE_LEDGER, migrationSql } from "@/lib/platform/database/migrations";
import { openConnection } from "@/lib/platform/database/open-database";
import type { Connection } from "@/lib/platform/database/types";
import { keyRingOf } from "@/lib/platform/secrets";
import { PASSWORD } from "./api-client";
import { emptyStorage } from "./storage";

export type Env = Record<string, string>;

export const SECRET = "the master secret of these tests, long enough";
export const OTHER_SECRET = "another master secret, which is also long enough";
export const TOTP_KEY = "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP";

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), "rolegate-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Settings for a database with nothing in it, for the length of the current test. */
export async function blank(settings: Env = {}): Promise<Env> {
  const storage = await emptyStorage();
  onTestFinished(storage.remove);
  return { ...storage.env, ROLEGATE_LOG_LEVEL: "silent", ...settings };
}

export async function connected<T>(env: Env, work: (connection: Connection) => Promise<T>) {
  const connection = await openConnection(readConfig(env));
  return work(connection).finally(() => connection.close());
}

/** Runs SQL behind Rolegate's back. */
export const runSql = (env: Env, script: string) => connected(env, (connection) => connection.exec(script));

/** Every column and row, to show that nothing has changed. */
export function everything(env: Env) {
  return connected(env, async (connection) => {
    const tables: Record<string, unknown> = {};
    for (const { name, columns } of await dataTables(connection)) {
      const rows = await connection.query(`SELECT * FROM "${name}"`);
      tables[name] = { columns, rows: rows.map((row) => JSON.stringify(row)).sort() };
    }
    return tables;
  });
}

/** A database as the release with two migrations left it: admin, ann with a second factor, and three audit entries. */
export async function olderRelease(settings: Env = {}) {
  const env = await blank({ ROLEGATE_SECRET: SECRET, ...settings });
  const hash = `{bcrypt}${bcrypt.hashSync(PASSWORD, 4)}`;
  const at = "'2026-01-02T03:04:05.678+00:00'";
  const sealed = await new CompactEncrypt(Buffer.from(TOTP_KEY))
    .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
    .encrypt(keyRingOf(SECRET)("second-factor secret"));
  const user = (name: string, totp: string) =>
    `('${name}-id', '${name}', '${name}', TRUE, '{}', '${hash}', 'bcrypt', FALSE, '${name}', 1, ${at}, ${at}, ${totp})`;
  const entry = (name: string) => `(${at}, 'user.create', 'api', 'user', '${name}', '${name}')`;
  await connected(env, (connection) =>
    connection.exec(`${CREATE_LEDGER};
      ${migrationSql(connection.provider, ["0001-access-model.sql", "0002-sign-in.sql"])}
      INSERT INTO "User" ("id", "username", "usernameKey", "enabled", "attributes", "passwordHash", "passwordScheme",
        "passwordWeak", "searchText", "version", "createdAt", "updatedAt", "totpSecret")
        VALUES ${user("admin", "NULL")}, ${user("ann", `'${sealed}'`)};
      INSERT INTO "Role" ("name", "nameKey", "enabled", "scope", "searchText", "version", "createdAt")
        VALUES ('ADMINISTRATOR', 'administrator', TRUE, 'all', '', 1, ${at}), ('STAFF', 'staff', TRUE, 'all', '', 1, ${at});
      INSERT INTO "UserRole" VALUES ('admin-id', 'ADMINISTRATOR', NULL), ('ann-id', 'STAFF', NULL);
      INSERT INTO "AuditEntry" ("at", "action", "via", "targetType", "targetName", "searchText")
        VALUES ${["admin", "ann", "gone"].map(entry).join()};`),
  );
  return env;
}
