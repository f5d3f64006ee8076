export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** 12,345 */
export function whole(value: number): string {
  return Math.round(value).toLocaleString("en");
}

/** "1,000 roles, 10,000 rules" */
export function contentsOf(size: Record<string, number>): string {
  return Object.entries(size)
    .map(([what, count]) => `${whole(count)} ${what}`)
    .join(", ");
}

/** The milliseconds that `work` takes. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
