import { setTimeout as sleep } from "node:timers/promises";

/** How long the directory takes to check a real user's password, so that every refusal can take as long. */
export interface Pace {
  note(ms: number): void;
  topUp(spentMs: number): Promise<void>;
}

const SAMPLES = 9;
/** A struggling directory must not hold up the answers about local accounts. */
const LONGEST_MS = 1000;

export function createPace(wait: (ms: number) => Promise<void> = sleep): Pace {
  let recent: number[] = [];
  return {
    note(ms) {
      recent = [...recent, Math.min(ms, LONGEST_MS)].slice(-SAMPLES);
    },
    async topUp(spentMs) {
      const median = recent.toSorted((a, b) => a - b)[recent.length >> 1] ?? 0;
      if (median > spentMs) await wait(median - spentMs);
    },
  };
}
