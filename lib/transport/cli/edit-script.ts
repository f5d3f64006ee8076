export interface Edit {
  readonly sign: "-" | "+";
  /** In the list that has the line: the old one for `-`, the new one for `+`. */
  readonly index: number;
  readonly text: string;
}

/**
 * The lines to remove and add that turn one list into another. It keeps the longest run of lines that are in the same
 * order in both, pairing repeats first with first, which takes n log n time however much differs.
 */
export function editScript(before: readonly string[], after: readonly string[]): Edit[] {
  const places = new Map<string, number[]>();
  for (const [index, text] of [...before.entries()].reverse()) {
    const list = places.get(text) ?? [];
    places.set(text, list);
    list.push(index);
  }

  interface Kept {
    old: number;
    next: number;
    previous: Kept | undefined;
  }
  // For each length, the run of that length that ends earliest in `before`.
  const runs: Kept[] = [];
  for (const [next, text] of after.entries()) {
    const old = places.get(text)?.pop();
    if (old === undefined) continue;
    let [low, high] = [0, runs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((runs[middle]?.old ?? 0) < old) low = middle + 1;
      else high = middle;
    }
    runs[low] = { old, next, previous: runs[low - 1] };
  }

  const edits: Edit[] = [];
  let kept: Kept | undefined = { old: before.length, next: after.length, previous: runs.at(-1) };
  for (; kept; kept = kept.previous) {
    const { old = -1, next = -1 } = kept.previous ?? {};
    for (let index = kept.next - 1; index > next; index--)
      edits.push({ sign: "+", index, text: after[index] ?? "" });
    for (let index = kept.old - 1; index > old; index--)
      edits.push({ sign: "-", index, text: before[index] ?? "" });
  }
  return edits.reverse();
}
