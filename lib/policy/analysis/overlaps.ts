import type { Segment } from "../patterns/ant-segment";
import { foldCase } from "../patterns/fold-case";
import type { Pattern } from "../patterns/pattern";

interface Ends {
  readonly literal: boolean;
  readonly prefix: string;
  readonly suffix: string;
}

/** The segments ahead of the first `**` and, from the back, those behind the last. */
interface Outline {
  readonly head: readonly Ends[];
  readonly tail: readonly Ends[];
  readonly fewest: number;
  readonly most: number;
}

function fixedEnds(segments: readonly Segment[]): Ends[] {
  const deep = segments.findIndex(({ kind }) => kind === "deep");
  return segments.slice(0, deep < 0 ? undefined : deep).map(({ kind, prefix, suffix }) => {
    const literal = kind === "literal";
    return { literal, prefix: foldCase(prefix), suffix: foldCase(literal ? prefix : suffix) };
  });
}

const outlines = new WeakMap<Pattern, Outline>();

function outlineOf(pattern: Pattern): Outline {
  const known = outlines.get(pattern);
  if (known) return known;
  const { segments, lastMayBeEmpty } = pattern;
  const fixed = segments.filter(({ kind }) => kind !== "deep").length;
  const outline = {
    head: fixedEnds(segments),
    tail: lastMayBeEmpty ? [] : fixedEnds(segments.toReversed()),
    fewest: lastMayBeEmpty ? fixed - 1 : fixed,
    most: fixed < segments.length ? Infinity : fixed,
  };
  outlines.set(pattern, outline);
  return outline;
}

function agree(ours: readonly Ends[], theirs: readonly Ends[]): boolean {
  return ours.every((a, index) => {
    const b = theirs[index];
    if (!b) return true;
    if (a.literal && b.literal) return a.prefix === b.prefix;
    return (
      ((!b.literal && a.prefix.startsWith(b.prefix)) ||
        (!a.literal && b.prefix.startsWith(a.prefix)) ||
        a.prefix === b.prefix) &&
      ((!b.literal && a.suffix.endsWith(b.suffix)) ||
        (!a.literal && b.suffix.endsWith(a.suffix)) ||
        a.suffix === b.suffix)
    );
  });
}

/** A quick test. False only when no path matches both. */
export function mayOverlap(one: Pattern, other: Pattern): boolean {
  const [a, b] = [outlineOf(one), outlineOf(other)];
  return a.fewest <= b.most && b.fewest <= a.most && agree(a.head, b.head) && agree(a.tail, b.tail);
}
