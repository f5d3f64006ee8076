import { join } from "node:path";
import type { Config } from "../config";
import type { Logger } from "../log";
import { createDataDir } from "../secrets";
import { messageOf, StartupError } from "../startup-error";
import type { Database } from "./types";

export function sqliteFile(config: Config): string {
  return join(config.dataDir, "rolegate.db");
}

/** Opens the configured database and brings its schema up to date. Only that one's driver is loaded. */
export async function openDatabase(config: Config, log: Logger): Promise<Database> {
  const file = sqliteFile(config);
  try {
    if (config.databaseUrl) return await (await import("./postgres")).openPostgres(config.databaseUrl, log);
    createDataDir(config);
    return (await import("./sqlite")).openSqlite(file);
  } catch (error) {
    if (error instanceof StartupError) throw error;
    const where = config.databaseUrl ? "the PostgreSQL database in DATABASE_URL" : file;
    throw new StartupError(`Cannot open ${where}: ${messageOf(error)}`, { cause: error });
  }
}
