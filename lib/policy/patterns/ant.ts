import { parseSegment, segmentMatches, segmentVariables, type Segment } from "./ant-segment";
import { toPath, type Path } from "./path";

export type Variables = Readonly<Record<string, string>>;

export interface Ant {
  readonly segments: readonly Segment[];
  /** Whether a path must end in a slash, must not, or may because the pattern ends in `**`. */
  readonly slash: "required" | "absent" | "either";
  /** Spring lets a last `*` stand for nothing after a slash: `/a/*` matches `/a/`. */
  readonly lastMayBeEmpty: boolean;
}

/** `shared` lets the patterns of one policy, which has one `ignoreCase`, reuse equal segments. */
export function parseAnt(text: string, ignoreCase: boolean, shared?: Map<string, Segment>): Ant {
  const segments = Array.from(text.matchAll(/[^/]+/g), ({ 0: source, index }) => {
    const segment = shared?.get(source) ?? parseSegment(source, index, ignoreCase);
    shared?.set(source, segment);
    return segment;
  });
  const last = segments.at(-1);
  return {
    segments,
    slash: last?.kind === "deep" ? "either" : text.endsWith("/") ? "required" : "absent",
    lastMayBeEmpty: last?.source === "*" && segments.every(({ kind }) => kind !== "deep"),
  };
}

function runMatches(segments: readonly Segment[], from: number, to: number, path: Path, at: number): boolean {
  for (let index = from; index < to; index++) {
    const segment = segments[index];
    const text = path.segments[at + index - from];
    if (!segment || text === undefined) return false;
    if (!segmentMatches(segment, text, path.folded[at + index - from] ?? text)) return false;
  }
  return true;
}

/**
 * Places each run of segments between two `**` as far left as it fits. That leaves the most room for the
 * rest, so no choice is ever undone. Gives the place of each segment in the path.
 */
function place(segments: readonly Segment[], path: Path): number[] | null {
  const places: number[] = [];
  const count = path.segments.length;
  let at = 0;
  for (let from = 0, to = 0; from <= segments.length; from = ++to) {
    while (to < segments.length && segments[to]?.kind !== "deep") to++;
    const lastFit = count - (to - from);
    const isLast = to === segments.length;
    if (isLast && from > 0) at = Math.max(at, lastFit);
    if (at > lastFit || (isLast && at !== lastFit)) return null;
    while (!runMatches(segments, from, to, path, at)) {
      if (from === 0 || ++at > lastFit) return null;
    }
    for (let index = from; index < to; index++) places.push(at++);
    if (!isLast) places.push(at);
  }
  return places;
}

const NO_VARIABLES: Variables = Object.freeze({});

function matchSegments(segments: readonly Segment[], path: Path): Variables | null {
  const places = place(segments, path);
  if (!places) return null;
  let entries: [string, string][] | undefined;
  segments.forEach((segment, index) => {
    if (segment.kind === "literal" || segment.variables.length === 0) return;
    (entries ??= []).push(...segmentVariables(segment, path.segments[places[index] ?? 0] ?? ""));
  });
  return entries ? Object.fromEntries(entries) : NO_VARIABLES;
}

/** With `extraSlash`, the pattern also covers its paths with a slash added. */
export function matchAnt(ant: Ant, path: Path, extraSlash: boolean): Variables | null {
  const { segments, slash } = ant;
  if (!path.trailingSlash) return slash === "required" ? null : matchSegments(segments, path);
  if (ant.lastMayBeEmpty && path.segments.length === segments.length - 1) {
    return matchSegments(segments.slice(0, -1), path);
  }
  return slash === "absent" && !extraSlash ? null : matchSegments(segments, path);
}

/** Spring's AntPathMatcher, with none of the gate's additions. Null when the path does not match. */
export function matchAntPattern(pattern: string, path: string): Variables | null {
  if (pattern.startsWith("/") !== path.startsWith("/")) return null;
  return matchAnt(parseAnt(pattern, false), toPath(path), false);
}
