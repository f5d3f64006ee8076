import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, runTool } from "./shell.js";

const GENERATED = "lib/platform/database/generated";

/** The hand-written model, as one text. */
export function readModel() {
  const models = readdirSync(join(root, "prisma/models")).map((file) => `models/${file}`);
  return ["schema.prisma", ...models]
    .map((file) => readFileSync(join(root, "prisma", file), "utf8"))
    .join("\n");
}

/** Generates a Prisma client for each database from the one model. */
export function generateClients() {
  const postgres = readModel()
    .replace('provider = "sqlite"', 'provider = "postgresql"')
    .replace(`../${GENERATED}/sqlite`, "postgres");
  mkdirSync(join(root, GENERATED), { recursive: true });
  writeFileSync(join(root, GENERATED, "postgres.prisma"), postgres);

  for (const schema of ["prisma", `${GENERATED}/postgres.prisma`]) {
    // Generating never runs the schema engine. Naming any existing file for it stops Prisma downloading one.
    runTool("prisma/build/index.js", ["generate", "--no-hints", "--schema", schema], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: "1",
    });
  }
}
