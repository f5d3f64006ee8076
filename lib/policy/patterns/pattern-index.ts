import type { Ant } from "./ant";
import type { Segment } from "./ant-segment";
import { foldCase } from "./fold-case";
import type { Path } from "./path";

/** Wildcard segments whose fixed ends have the same lengths, by those ends. */
interface Affixes {
  readonly prefix: number;
  readonly suffix: number;
  readonly children: Map<string, Branch>;
}

class Branch {
  literals: Map<string, Branch> | null = null;
  affixes: Affixes[] | null = null;
  deep: Branch | null = null;
  /** The patterns that end here, in order. */
  ends: number[] | null = null;
  /** The last search that entered this `**`. */
  search = 0;
}

function childIn(children: Map<string, Branch>, key: string): Branch {
  const child = children.get(key) ?? new Branch();
  children.set(key, child);
  return child;
}

function grow(branch: Branch, segment: Segment): Branch {
  if (segment.kind === "deep") return (branch.deep ??= new Branch());
  const prefix = foldCase(segment.prefix);
  if (segment.kind === "literal") return childIn((branch.literals ??= new Map()), prefix);
  const suffix = foldCase(segment.suffix);
  let group = branch.affixes?.find(
    (other) => other.prefix === prefix.length && other.suffix === suffix.length,
  );
  if (!group) {
    group = { prefix: prefix.length, suffix: suffix.length, children: new Map() };
    (branch.affixes ??= []).push(group);
  }
  return childIn(group.children, prefix + suffix);
}

/**
 * A tree of segments that narrows a path to the few patterns that could match it. It only filters: it ignores
 * case and trailing slashes, and sees a wildcard segment as its two fixed ends.
 */
export class PatternIndex {
  private readonly root = new Branch();
  private searches = 0;

  constructor(patterns: readonly Ant[]) {
    patterns.forEach(({ segments, lastMayBeEmpty }, index) => {
      (segments.reduce(grow, this.root).ends ??= []).push(index);
      if (lastMayBeEmpty) (segments.slice(0, -1).reduce(grow, this.root).ends ??= []).push(index);
    });
  }

  /** The lowest candidate that `accept` takes, or Infinity. The last one accepted is that one. */
  first(path: Path, accept: (index: number) => boolean): number {
    let best = Infinity;
    for (const { ends } of this.reach(path)) {
      if (!ends) continue;
      for (const index of ends) {
        if (index >= best) break;
        if (accept(index)) best = index;
      }
    }
    return best;
  }

  /** Follows all branches at once, so each segment is read once however many `**` there are. */
  private reach(path: Path): Branch[] {
    const search = ++this.searches;
    const open: Branch[] = [];
    let current: Branch[] = [];
    const enter = (branch: Branch | undefined): void => {
      if (!branch) return;
      current.push(branch);
      for (let deep = branch.deep; deep && deep.search !== search; deep = deep.deep) {
        deep.search = search;
        open.push(deep);
      }
    };
    enter(this.root);
    for (const text of path.folded) {
      const from = open.length > 0 ? current.concat(open) : current;
      current = [];
      for (const { literals, affixes } of from) {
        enter(literals?.get(text));
        if (!affixes) continue;
        for (const { prefix, suffix, children } of affixes) {
          if (prefix + suffix > text.length) continue;
          enter(children.get(text.slice(0, prefix) + text.slice(text.length - suffix)));
        }
      }
    }
    return current.concat(open);
  }
}
