import fc from "fast-check";
import { expect, test } from "vitest";
import {
  ALL_REQUESTS,
  antRules,
  anyRules,
  regexRule,
  SEEDED,
  sourceOf,
  sources,
} from "../../../test/support/policy-fixtures";
import {
  comparePolicies,
  compilePolicy,
  HTTP_METHODS,
  reachableAreas,
  type HttpMethod,
  type PolicySource,
  type Rule,
} from "..";

const compare = (before: PolicySource, after: PolicySource) =>
  comparePolicies(compilePolicy(before), compilePolicy(after)).map((area) => ({
    ...area,
    before: area.before.rule,
    after: area.after.rule,
  }));
const open = (pattern: string): Rule => ({ pattern, access: "permitAll" });
const spelledOut = (methods: HttpMethod[]) => (methods.length > 0 ? methods : HTTP_METHODS);

test("a new rule is reported against each rule that it takes from", () => {
  const before = ["/docs/*/edit", "/other"];
  expect(compare(sourceOf(before), sourceOf([{ ...open("/docs/**"), methods: ["GET"] }, ...before]))).toEqual(
    [
      { pattern: "/docs/*/edit", methods: ["GET", "HEAD"], example: "/docs/x/edit", before: 0, after: 0 },
      { pattern: "/docs/**", methods: ["GET", "HEAD"], example: "/docs", before: null, after: 0 },
    ],
  );
});

test("a move matters only where the rules overlap", () => {
  const [a, b] = [open("/a/**"), "/**/*.pdf"];
  expect(compare(sourceOf([a, "/b"]), sourceOf(["/b", a]))).toEqual([]);
  expect(compare(sourceOf([a, b]), sourceOf([b, a]))).toMatchObject([
    { example: "/a/.pdf", before: 0, after: 0 },
  ]);
});

test("a change to a rule that is never reached affects nothing", () => {
  const earlier = ["/a", "/a/*/**"];
  expect(compare(sourceOf([...earlier, "/a/**"]), sourceOf([...earlier, open("/a/**")]))).toEqual([]);
});

test("changes of fallback and of case are found", () => {
  expect(compare(sourceOf(["/a"]), sourceOf(["/a"], { fallback: "permitAll" }))).toEqual([
    { pattern: "/**", methods: [], example: "/", before: null, after: null },
  ]);
  expect(compare(sourceOf(["/a"]), sourceOf(["/a"], { ignoreCase: true }))).toMatchObject([
    { example: "/A", after: 0 },
  ]);
});

test("the same expression differs when its variable moves", () => {
  const [before, after] = ["/{a}/{b}", "/{b}/{a}"].map((pattern) =>
    sourceOf([{ pattern, access: "#a == 'x'" }]),
  );
  expect(compare(before!, after!)).toHaveLength(1);
});

test("a regex gets an example where one is found, and is reported without one otherwise", () => {
  expect(compare(sourceOf([]), sourceOf([regexRule("^/é/\\d{3}$")]))).toMatchObject([
    { example: "/%C3%A9/111" },
  ]);
  expect(compare(sourceOf([]), sourceOf([regexRule("/a\\b.x")]))).toMatchObject([
    { example: null, after: 0 },
  ]);
});

test("past its work limit, the comparison still names every changed rule", () => {
  const rules = (name: string) => Array.from({ length: 1_500 }, (_, index) => `/*/${name}${index}`);
  const areas = compare(sourceOf(rules("old")), sourceOf(rules("new")));
  expect(new Set(areas.map(({ pattern }) => pattern)).size).toBe(3_000);
  expect(areas.some(({ example }) => example === null)).toBe(true);
});

function edits(rules: fc.Arbitrary<Rule>) {
  return fc
    .tuple(sources(rules), sources(rules), fc.nat(5), fc.nat(6), fc.nat(6))
    .map(([before, other, kind, from, to]) => {
      const rest = before.rules.toSpliced(from, 1);
      const variants = [
        other,
        { ...other, rules: before.rules },
        { ...before, rules: rest },
        { ...before, rules: rest.toSpliced(to, 0, ...before.rules.slice(from, from + 1)) },
        { ...before, rules: before.rules.toSpliced(to, 0, ...other.rules.slice(0, 2)) },
        {
          ...before,
          rules: before.rules.map((rule, index) =>
            index === from ? { ...rule, access: other.fallback } : rule,
          ),
        },
      ];
      return [compilePolicy(before), compilePolicy(variants[kind]!)] as const;
    });
}

test.each([
  ["Ant patterns", antRules, true],
  ["regexes too", anyRules, false],
])("with %s, every example is real and no difference is missed", (_, rules, alwaysConfirmed) => {
  fc.assert(
    fc.property(edits(rules), ([before, after]) => {
      const reported = new Set<string>();
      for (const area of comparePolicies(before, after)) {
        expect(area.before.expression.text).not.toBe(area.after.expression.text);
        if (alwaysConfirmed) expect(area.example).not.toBeNull();
        for (const method of spelledOut(area.methods)) {
          reported.add(`${method} ${area.before.rule} ${area.after.rule}`);
          if (area.example === null) continue;
          const request = { path: area.example, method };
          expect([before.locate(request)?.rule, after.locate(request)?.rule]).toEqual([
            area.before.rule,
            area.after.rule,
          ]);
        }
      }
      const missed = ALL_REQUESTS.find((request) => {
        const [was, is] = [before.locate(request)!, after.locate(request)!];
        return (
          was.expression.text !== is.expression.text &&
          !reported.has(`${request.method} ${was.rule} ${is.rule}`)
        );
      });
      expect(missed).toBeUndefined();
    }),
    SEEDED,
  );
});

test("reachable areas are the rules that decide some request", () => {
  fc.assert(
    fc.property(sources(antRules), (source) => {
      const policy = compilePolicy(source);
      const reported = new Set<string>();
      for (const { methods, example, rule } of reachableAreas(policy)) {
        for (const method of spelledOut(methods)) {
          expect(policy.locate({ path: example!, method })?.rule).toBe(rule);
          reported.add(`${method} ${rule}`);
        }
      }
      expect(
        ALL_REQUESTS.find((request) => !reported.has(`${request.method} ${policy.locate(request)?.rule}`)),
      ).toBeUndefined();
    }),
    SEEDED,
  );
});
