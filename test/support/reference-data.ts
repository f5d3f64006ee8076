import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Reads Spring's expected results, which are kept outside the project. */
export function referenceData(name: string) {
  const folder = process.env.SPRING_REFERENCE_DIR;
  if (!folder) throw new Error("Set SPRING_REFERENCE_DIR to the folder that holds Spring's reference data.");
  return JSON.parse(readFileSync(join(folder, name), "utf8"));
}
