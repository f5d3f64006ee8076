import { build } from "esbuild";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, onTestFinished, vi } from "vitest";
import { apiFixture, PASSWORD } from "./api-client";
import { blank } from "./installations";
import { startPostgres } from "./postgres";
import { startServer } from "./server-process";
import type { Env } from "./storage";

export const DATABASES = ["sqlite", "postgres"] as const;

/** Gives this file a PostgreSQL, and the function that makes an empty installation on either database. */
export function withBothDatabases() {
  beforeAll(async () => {
    const postgres = await startPostgres();
    vi.stubEnv("TEST_DATABASE_URL", postgres.url);
    return postgres.stop;
  });
  return (database: (typeof DATABASES)[number]) =>
    blank({ ROLEGATE_ADMIN_PASSWORD: PASSWORD, ...(database === "sqlite" && { DATABASE_URL: "" }) });
}

/** Gives the function for the command that serves the API alone. */
export function withApiOnlyServer() {
  let folder = "";
  beforeAll(async () => {
    // Inside the project, where it finds the migrations and the native modules.
    mkdirSync("node_modules/.cache", { recursive: true });
    folder = mkdtempSync(resolve("node_modules/.cache/api-only-"));
    await build({
      entryPoints: { server: "test/support/api-only-server.ts" },
      outdir: folder,
      outExtension: { ".js": ".mjs" },
      bundle: true,
      splitting: true,
      platform: "node",
      format: "esm",
      external: ["better-sqlite3", "piscina", "pg-native", "next", "oidc-provider", "nodemailer", "ldapts"],
      banner: {
        js: `import { createRequire as require_ } from "node:module"; const require = require_(import.meta.url);`,
      },
      logLevel: "error",
    });
    return () => rmSync(folder, { recursive: true });
  });
  return () => [process.execPath, join(folder, "server.mjs")];
}

/** A server process for the length of the current test, with `admin` signed in. */
export async function serve(env: Env, command?: string[]) {
  const server = await startServer(env, { command });
  onTestFinished(() => server.stop("SIGKILL"));
  return { ...server, ...(await apiFixture(server.send)) };
}
