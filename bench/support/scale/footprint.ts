import { startServer } from "../../../test/support/server-process";
import { consolePaths, tour } from "../console-tour";
import { median, whole } from "../figures";
import type { Measurement } from "../measurement";
import type { Populated } from "../populated";
import { residentMb } from "../process-usage";
import { QUICK, TARGET, under, type Site } from "./site";

const STARTS = QUICK ? 1 : 3;

export async function startUp(installations: Populated[]): Promise<Measurement> {
  const times = installations.map((): number[] => []);
  for (let turn = 0; turn < STARTS; turn++) {
    for (const [index, { env }] of installations.entries()) {
      const start = performance.now();
      const server = await startServer(env);
      times[index]?.push(performance.now() - start);
      await server.stop();
    }
  }
  return under("Start to ready", times.map(median), TARGET.startMs, "ms");
}

export async function memory(sites: Site[]): Promise<Measurement[]> {
  const resident: number[] = [];
  let took = new Map<string, number>();
  for (const { server, cookie, admin, data } of sites) {
    took = await tour(server, cookie, await consolePaths(admin, data));
    resident.push(residentMb(server));
  }
  const slowest = [...took].sort(([, a], [, b]) => b - a).slice(0, 3);
  return [
    under(`Resident memory after ${took.size} pages and tabs`, resident, TARGET.megabytes, "MB"),
    ...slowest.map(([path, ms]) => ({
      measure: `  slow at first, at the largest size: ${path}`,
      value: `${whole(ms)} ms`,
    })),
  ];
}
