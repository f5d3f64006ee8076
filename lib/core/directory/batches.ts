import { setImmediate as letOthersRun } from "node:timers/promises";

/** The default size suits one filter, or one read. */
export async function inBatches<Item, Result>(
  items: readonly Item[],
  work: (batch: Item[]) => Promise<Result[]>,
  size = 100,
): Promise<Result[]> {
  const results: Result[][] = [];
  for (let start = 0; start < items.length; start += size) {
    results.push(await work(items.slice(start, start + size)));
    // SQLite answers at once, so a long run might never give way to requests by itself.
    await letOthersRun();
  }
  return results.flat();
}
