import { availableParallelism, cpus, totalmem } from "node:os";
import { benchDecisions } from "./decisions";
import { benchPreview } from "./preview";
import { benchSignIn } from "./sign-in";
import type { Measurement } from "./support/measurement";

const BENCHMARKS: Record<string, () => Promise<Measurement[]>> = {
  decisions: benchDecisions,
  preview: benchPreview,
  "sign-in": benchSignIn,
};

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

const known = Object.keys(BENCHMARKS);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

const measurements: Measurement[] = [];
for (const [name, run] of Object.entries(BENCHMARKS).filter(([name]) => wanted.includes(name))) {
  console.error(`Running ${name}.`);
  measurements.push(...(await run()));
}
console.log(`${hardware()}\n\n${table(measurements)}`);
process.exitCode = measurements.some(({ met }) => met === false) ? 1 : 0;
