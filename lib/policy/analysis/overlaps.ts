import type { Segment } from "../patterns/ant-segment";
import { foldCase } from "../patterns/fold-case";
import type { Pattern } from "../patterns/pattern";
import type { CompiledRule } from "../rule-table";
import { orderOf } from "./align";
import type { Budget } from "./find-path";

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
function mayOverlap(one: Pattern, other: Pattern): boolean {
  const [a, b] = [outlineOf(one), outlineOf(other)];
  return a.fewest <= b.most && b.fewest <= a.most && agree(a.head, b.head) && agree(a.tail, b.tail);
}

/** The folders that a pattern is fixed to, outermost first: "", "/a" and "/a/b" for `/a/b/*.html`. */
function foldersOf(pattern: Pattern): string[] {
  const folders = [""];
  for (const { literal, prefix } of outlineOf(pattern).head) {
    if (!literal) break;
    folders.push(`${folders.at(-1)}/${prefix}`);
  }
  return folders;
}

/** Finds the rules that may share a path with a pattern, in order, without looking into other folders. */
export function overlapFinder(
  rules: readonly CompiledRule[],
): (pattern: Pattern, budget: Budget) => CompiledRule[] {
  const at = new Map<string, CompiledRule[]>();
  const below = new Map<string, CompiledRule[]>();
  const sortIntoFolders = (): void => {
    for (const rule of rules) {
      foldersOf(rule.pattern).forEach((folder, depth, folders) => {
        const lists = depth === folders.length - 1 ? at : below;
        if (!lists.get(folder)?.push(rule)) lists.set(folder, [rule]);
      });
    }
  };
  return (pattern, budget) => {
    if (at.size === 0) sortIntoFolders();
    const folders = foldersOf(pattern);
    const near = folders
      .flatMap((folder) => at.get(folder) ?? [])
      .concat(below.get(folders.at(-1) ?? "") ?? []);
    budget.steps -= near.length;
    return near.filter((rule) => mayOverlap(pattern, rule.pattern)).sort((a, b) => orderOf(a) - orderOf(b));
  };
}
