import { existsSync, readFileSync } from "node:fs";
import type { Server } from "../../test/support/server-process";

// What Linux counts for a process. Each is NaN on other systems.

function statusKib({ pid }: Server, field: string): number {
  const file = `/proc/${pid}/status`;
  if (!existsSync(file)) return NaN;
  return Number(new RegExp(`^${field}:\\s+(\\d+)`, "m").exec(readFileSync(file, "utf8"))?.[1]);
}

/** What is resident now, its threads included. */
export function residentMb(server: Server): number {
  return (statusKib(server, "VmRSS") * 1024) / 1e6;
}

/** The most that was ever resident. */
export function peakMib(server: Server): number {
  return statusKib(server, "VmHWM") / 1024;
}

/** The CPU time that its main thread has used. */
export function mainThreadMs(pid: number | undefined): number {
  const file = `/proc/${pid}/task/${pid}/stat`;
  if (!existsSync(file)) return NaN;
  // proc(5): utime and stime, in hundredths of a second, are the 12th and 13th fields after the name.
  const fields = readFileSync(file, "utf8")
    .replace(/^.*\) /s, "")
    .split(" ");
  return 10 * (Number(fields[11]) + Number(fields[12]));
}
