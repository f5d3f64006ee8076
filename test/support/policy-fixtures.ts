import fc from "fast-check";
import type { HttpMethod, PolicySource, Rule, Subject } from "@/lib/policy";

export const SEEDED = { seed: 20_240_607, numRuns: 300 };

export function person(
  given: { roles?: string[]; permissions?: string[] } & Partial<Omit<Subject, "roles" | "permissions">> = {},
): Subject {
  return {
    username: "ada",
    allPermissions: false,
    attributes: {},
    remembered: false,
    ...given,
    roles: new Set(given.roles),
    permissions: new Set(given.permissions),
  };
}

/** A bare pattern stands for a rule that lets in whoever is signed in. */
export function sourceOf(rules: (Rule | string)[], rest: Partial<PolicySource> = {}): PolicySource {
  return {
    rules: rules.map((rule) =>
      typeof rule === "string" ? { pattern: rule, access: "authenticated" } : rule,
    ),
    fallback: "denyAll",
    ignoreCase: false,
    ...rest,
  };
}

export function regexRule(pattern: string, access = "authenticated"): Rule {
  return { pattern, matcher: "regex", access };
}

const SEGMENTS = ["a", "b", "ab", "A", "*", "**", "**", "?", "a*", "*b", "{v}", "?*?", "*a*", "{v:[ab]+}"];

const antPatterns = fc
  .tuple(fc.array(fc.constantFrom(...SEGMENTS), { maxLength: 3 }), fc.nat(5))
  .map(([segments, slash]) => `/${segments.join("/")}${slash === 0 && segments.length > 0 ? "/" : ""}`);

const regexes = fc
  .tuple(
    fc.constantFrom("/", "^/", "/a", "/a/", "/ab", ".*"),
    fc.array(fc.constantFrom("a", "b?", "/", "/?", ".*", "[^/]+", "(a|b)", "|/b", "A", "\\b"), {
      maxLength: 3,
    }),
    fc.constantFrom("", "", "$"),
  )
  .map(([start, middle, end]) => start + middle.join("") + end);

const ruleRest = {
  methods: fc.constantFrom<HttpMethod[]>([], [], [], ["GET"], ["POST"], ["HEAD", "POST"]),
  access: fc.constantFrom("permitAll", "denyAll", "authenticated", "hasRole('a')"),
};

export const antRules: fc.Arbitrary<Rule> = fc.record({ pattern: antPatterns, ...ruleRest });

export const anyRules: fc.Arbitrary<Rule> = fc.oneof(
  { weight: 3, arbitrary: antRules },
  {
    weight: 1,
    arbitrary: fc.record({ pattern: regexes, matcher: fc.constant("regex" as const), ...ruleRest }),
  },
);

export function sources(rules: fc.Arbitrary<Rule>): fc.Arbitrary<PolicySource> {
  return fc.record({
    rules: fc.array(rules, { maxLength: 6 }),
    fallback: ruleRest.access,
    ignoreCase: fc.boolean(),
  });
}

function pathsUpTo(depth: number): string[] {
  if (depth === 0) return [""];
  const names = ["a", "b", "ab", "A", "x", "xx"];
  return ["", ...names.flatMap((name) => pathsUpTo(depth - 1).map((rest) => `/${name}${rest}`))];
}

/** Every request over a small alphabet. PUT stands for the methods that no generated rule names. */
export const ALL_REQUESTS = pathsUpTo(3)
  .flatMap((path) => (path ? [path, `${path}/`] : ["/"]))
  .flatMap((path) => (["GET", "HEAD", "POST", "PUT"] as const).map((method) => ({ path, method })));

const CONDITIONS = [
  "permitAll",
  "denyAll",
  "anonymous",
  "rememberMe",
  "isFullyAuthenticated()",
  "hasRole('a')",
  "hasAllRoles('a', 'b')",
  "hasAnyAuthority('p', 'ROLE_b')",
  "hasIpAddress('10.0.0.0/8')",
  "(#v == principal.username)",
  "(#v matches 'a.*')",
  "(#v != principal.attributes.level)",
  "(principal.attributes.level > 2)",
  "principal.attributes.level",
];

export const expressions = fc.letrec<{ any: string }>((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...CONDITIONS),
    tie("any").map((inner) => `(not ${inner})`),
    fc.tuple(tie("any"), fc.constantFrom("and", "or"), tie("any")).map((parts) => `(${parts.join(" ")})`),
    fc
      .tuple(tie("any"), fc.constantFrom("and", "or", "=="), tie("any"))
      .map((parts) => `(${parts.join(" ")})`),
  ),
})).any;

export const subjects = fc.option(
  fc
    .record({
      roles: fc.subarray(["a", "b"]),
      permissions: fc.subarray(["p"]),
      remembered: fc.boolean(),
      attributes: fc.constantFrom<Subject["attributes"]>({}, { level: 3 }, { level: "ada" }, { level: true }),
    })
    .map(person),
);
