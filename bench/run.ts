import { readdirSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import type { Measurement } from "./support/measurement";

/** Each other file in this folder is a benchmark, under its own name. */
interface Benchmark {
  measure(): Promise<Measurement[]>;
}

function hardware(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const system = `${process.platform} ${process.arch}, Node ${process.version}`;
  return `${cpus()[0]?.model ?? "Unknown processor"}, ${availableParallelism()} cores, ${memory}, ${system}`;
}

function table(measurements: readonly Measurement[]): string {
  const head = ["Measure", "Value", "Target", "Met"];
  const rows = measurements.map(({ measure, value, target = "", met }) => [
    measure,
    value,
    target,
    met === undefined ? "" : met ? "yes" : "NO",
  ]);
  const widths = head.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  return [head, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`)
    .join("\n");
}

const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(".ts") && file !== "run.ts")
  .map((file) => file.slice(0, -".ts".length));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

const measurements: Measurement[] = [];
for (const name of wanted) {
  console.error(`Running ${name}.`);
  const benchmark = (await import(`./${name}.ts`)) as Benchmark;
  measurements.push(...(await benchmark.measure()));
}
console.log(`${hardware()}\n\n${table(measurements)}`);
process.exitCode = measurements.some(({ met }) => met === false) ? 1 : 0;
