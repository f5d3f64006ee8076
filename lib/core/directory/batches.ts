/** Small enough for one filter, and for a transaction that sign-ins have to wait for. */
const BATCH_SIZE = 100;

export async function inBatches<Item, Result>(
  items: readonly Item[],
  work: (batch: Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[][] = [];
  for (let start = 0; start < items.length; start += BATCH_SIZE)
    results.push(await work(items.slice(start, start + BATCH_SIZE)));
  return results.flat();
}
