import type { People } from "@/lib/contracts/preview";
import type { Crowd } from "./crowds";

const NAMES_SHOWN = 50;

function firstNames(names: Iterable<string>): string[] {
  const first: string[] = [];
  for (const name of names) {
    const last = first[NAMES_SHOWN - 1];
    if (last !== undefined && name >= last) continue;
    const place = first.findIndex((other) => other > name);
    first.splice(place < 0 ? first.length : place, 0, name);
    first.length = Math.min(first.length, NAMES_SHOWN);
  }
  return first;
}

const firstOfCrowd = new WeakMap<Crowd, string[]>();

/** Counts people, each once, mostly a whole crowd at a time. */
export class Tally {
  private signedOut = false;
  private readonly whole = new Set<Crowd>();
  private readonly partly = new Map<Crowd, Set<string>>();

  /** A null crowd is the signed-out visitor. Without a username, the whole crowd is added. */
  add(crowd: Crowd | null, username?: string): void {
    if (!crowd) this.signedOut = true;
    else if (username === undefined) this.whole.add(crowd);
    else this.partly.set(crowd, (this.partly.get(crowd) ?? new Set<string>()).add(username));
  }

  get isEmpty(): boolean {
    return !this.signedOut && this.whole.size === 0 && this.partly.size === 0;
  }

  people(): People {
    const singles = [...this.partly].flatMap(([crowd, names]) => (this.whole.has(crowd) ? [] : [...names]));
    let total = singles.length;
    const candidates = [...this.whole].flatMap((crowd) => {
      total += crowd.usernames.length;
      const first = firstOfCrowd.get(crowd) ?? firstNames(crowd.usernames);
      firstOfCrowd.set(crowd, first);
      return first;
    });
    return { total, users: firstNames([...candidates, ...singles]), signedOut: this.signedOut };
  }
}
