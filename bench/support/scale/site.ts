import { apiFixture } from "../../../test/support/api-client";
import type { Server } from "../../../test/support/server-process";
import { whole } from "../figures";
import type { Measurement } from "../measurement";
import type { Populated } from "../populated";

export const QUICK = Boolean(process.env.BENCH_QUICK);
export const TARGET = { likeSmall: 1.5, search: 3, bare: 0.5, changing: 0.7, megabytes: 350, startMs: 3_000 };

/** A running installation of one size. */
export interface Site extends Awaited<ReturnType<typeof apiFixture>> {
  users: number;
  data: Populated;
  server: Server;
  cookie: string;
}

/** Compares the cost at the largest size with that at the smallest. */
export function within(measure: string, values: string, costs: number[], target: number): Measurement {
  const ratio = (costs.at(-1) ?? NaN) / (costs[0] ?? NaN);
  return {
    measure,
    value: `${values} (${ratio.toFixed(2)}×)`,
    target: `within ${target}×`,
    met: ratio <= target,
  };
}

export function under(measure: string, values: number[], limit: number, unit: string): Measurement {
  const value = `${values.map(whole).join(" / ")} ${unit}`;
  return { measure, value, target: `under ${whole(limit)} ${unit}`, met: Math.max(...values) < limit };
}
