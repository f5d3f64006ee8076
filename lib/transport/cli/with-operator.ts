import { existsSync } from "node:fs";
import { operatorContext, type Context } from "@/lib/core/context";
import { openRuntime } from "@/lib/core/open-runtime";
import { readConfig } from "@/lib/platform/config";
import { sqliteFile } from "@/lib/platform/database/open-database";
import { StartupError } from "@/lib/platform/startup-error";

/** Runs a command against an existing installation, beside a running server or without one. */
export async function withOperator(work: (ctx: Context) => Promise<void>): Promise<void> {
  const config = readConfig(process.env);
  // Run from the wrong folder, a command would otherwise succeed on a new, empty database.
  if (!config.databaseUrl && !existsSync(sqliteFile(config))) {
    throw new StartupError(
      `There is no database at ${sqliteFile(config)}. Set ROLEGATE_DATA_DIR or DATABASE_URL.`,
    );
  }
  const runtime = await openRuntime(config);
  try {
    await work(await operatorContext(runtime, "cli"));
  } finally {
    await runtime.close();
  }
}
