import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../package-root";
import { StartupError } from "../startup-error";
import type { Database } from "./types";

export const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS "_migration" ("name" TEXT NOT NULL PRIMARY KEY)`;
export const READ_LEDGER = `SELECT "name" FROM "_migration"`;

/** The SQL that brings a database up to date, ledger rows included. Empty when there is nothing to do. */
export function pendingSql(provider: Database["provider"], applied: readonly { name: string }[]): string {
  const folder = join(packageRoot(), "prisma/migrations", provider);
  const known = readdirSync(folder)
    .filter((file) => /^[\w-]+\.sql$/.test(file))
    .sort();
  const unknown = applied.find(({ name }) => !known.includes(name));
  if (unknown) {
    throw new StartupError(
      `The database is from a newer release of Rolegate (it has migration ${unknown.name}). Upgrade Rolegate.`,
    );
  }
  return known
    .filter((file) => !applied.some(({ name }) => name === file))
    .map(
      (file) => `${readFileSync(join(folder, file), "utf8")}\nINSERT INTO "_migration" VALUES ('${file}');`,
    )
    .join("\n");
}
