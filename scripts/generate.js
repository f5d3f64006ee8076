import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, runTool } from "./shell.js";

/** Generates a Prisma client for each database from the one hand-written model. */
export function generateClients() {
  const postgres = readFileSync(join(root, "prisma/schema.prisma"), "utf8")
    .replace('provider = "sqlite"', 'provider = "postgresql"')
    .replace("../lib/platform/database/generated/sqlite", "../../lib/platform/database/generated/postgres");
  mkdirSync(join(root, "prisma/postgres"), { recursive: true });
  writeFileSync(join(root, "prisma/postgres/schema.prisma"), postgres);

  for (const schema of ["prisma/schema.prisma", "prisma/postgres/schema.prisma"]) {
    // Generating never runs the schema engine. Naming any existing file for it stops Prisma downloading one.
    runTool("prisma/build/index.js", ["generate", "--no-hints", "--schema", schema], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: "1",
    });
  }
}
