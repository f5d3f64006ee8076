import { betterAuth } from "better-auth";
import { getMigrations } from "better-auth/db/migration";
import { toNodeHandler } from "better-auth/node";
import Sqlite from "better-sqlite3";
import { randomBytes } from "node:crypto";
import { createServer } from "node:http";

const database = new Sqlite(process.env.DATABASE_FILE);
database.pragma("journal_mode = WAL");

// Its cookie cache stays off, as it is by default: with it, a revoked session would go on being accepted.
const options = {
  database,
  baseURL: `http://127.0.0.1:${process.env.PORT}`,
  secret: randomBytes(32).toString("hex"),
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  // Only reading sessions is measured, so signing the users up need not take minutes.
  emailAndPassword: { enabled: true, password: { hash: async () => "unused", verify: async () => false } },
};
await (await getMigrations(options)).runMigrations();

createServer(toNodeHandler(betterAuth(options))).listen(Number(process.env.PORT), "127.0.0.1", () =>
  console.log("Ready"),
);
