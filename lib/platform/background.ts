import { createBatches, type Batches } from "./batches";
import type { Logger } from "./log";

/** Work that no request waits for. A failure is logged, and shutting down waits for what is under way. */
export interface Background extends Batches {
  run(name: string, work: () => Promise<unknown>): void;
  /** Also writes the batches that are waiting. */
  settled(): Promise<void>;
  /** Aborted once the process is told to stop. Long work looks at it between its steps. */
  readonly stopping: AbortSignal;
  stop(): void;
}

export function createBackground(log: Logger): Background {
  const running = new Set<Promise<unknown>>();
  const controller = new AbortController();
  const run: Background["run"] = (name, work) => {
    const job: Promise<unknown> = work()
      .catch((error: unknown) => log.warn({ error }, `${name} failed`))
      .finally(() => running.delete(job));
    running.add(job);
  };
  const batches = createBatches(run);
  return {
    ...batches,
    stopping: controller.signal,
    stop: () => controller.abort(),
    run,
    async settled() {
      do await Promise.all([batches.flush(), ...running]);
      while (running.size > 0);
    },
  };
}
