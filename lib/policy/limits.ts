/** Input past any of these is refused. Lengths are in UTF-16 code units. */
export const POLICY_LIMITS = {
  expressionLength: 2_000,
  /** Brackets, calls and `not`, one inside another. */
  nesting: 32,
  patternLength: 1_000,
  /** Compiled instructions, which is what a regular expression costs for each character it reads. */
  regexSize: 2_000,
  /** As sent, without the query. */
  pathLength: 4_096,
  rules: 20_000,
  problems: 50,
  passedOver: 50,
  hierarchyLength: 100_000,
} as const;
