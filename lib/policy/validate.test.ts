import { expect, test } from "vitest";
import { regexRule, sourceOf } from "../../test/support/policy-fixtures";
import { POLICY_LIMITS, validatePolicy, type Rule } from ".";

const known = { roles: ["Editor"], permissions: ["doc:read"] };
const check = (rule: Rule | string) => validatePolicy(sourceOf([rule]), known);
const checkAccess = (access: string) => check({ pattern: "/u/{name}", access });

test.each([
  ["", 0],
  ["hasRole('Editor'", 16],
  ["hasRole('Editor)", 8],
  ["hasRole('Editor'') ", 8],
  ["hasrole('Editor')", 0, "hasRole"],
  ["hasRole(Editor)", 8, "'Editor'"],
  ["hasRole(admin)", 8, "'admin'"],
  ["hasRole(‘Editor’)", 8, "'"],
  ["hasRole('')", 8],
  ["hasRole(#name)", 8],
  ["hasRole('A', 'B')", 13, "hasAnyRole('A', 'B')"],
  ["hasAnyRole('A,B')", 11, "hasAnyRole('A', 'B')"],
  ["hasAnyRole()", 11],
  ["hasPermission('1', 'doc', 'read')", 26],
  ["ROLE_Editor", 0, "hasRole('ROLE_Editor')"],
  ["IS_AUTHENTICATED_FULLY", 0, "fullyAuthenticated"],
  ["isAuthenticated", 0, "isAuthenticated()"],
  ["authenticated()", 0, "isAuthenticated"],
  ["permitall", 0, "permitAll"],
  ["permitAll('x')", 10, "permitAll()"],
  ["true or nope()", 8],
  ["true adn true", 5, "and"],
  ["true & true", 5, "and"],
  ["#name = 'a'", 6, "=="],
  ["#name === 'a'", 6, "=="],
  ["name == 'a'", 0, "#name"],
  ["#name == 5", 9, "'5'"],
  ["#name.length > 1", 5],
  ["#name matches '('", 15],
  ["#name matches #name", 14],
  ["1 < 2 == true", 6],
  ["not 1 == 2", 4],
  ["not #name == 'a'", 0],
  ["'yes'", 0],
  ["null and true", 0],
  ["1 + 1 == 2", 2],
  ["true ? true : false", 5],
  ["1 between {0, 2}", 2],
  ["9007199254740993 > 1", 0],
  ["principal.name == 'a'", 0, "principal.username"],
  ["principal.site == 'a'", 0, "principal.attributes.site"],
  ["principal.getUsername() == 'a'", 10, "username"],
  ["request.method == 'GET'", 0],
  ["returnObject == null", 0],
  ["#root == null", 0],
  ["@bean.check()", 0],
  ["T(java.lang.Runtime)", 0],
  ...[
    "192.0.2.0/33",
    "192.0.2.0/255.255.255.0",
    "::ffff:192.0.2.0/120",
    "localhost",
    "010.0.0.1",
    "10/8",
    "10.0.0.0/",
  ].map((range) => [`hasIpAddress('${range}')`, 13]),
] as [string, number, string?][])("%j is refused at %i", (access, position, suggestion) => {
  const [problem, ...more] = checkAccess(access);
  expect(problem).toMatchObject({ rule: 0, field: "access", code: "syntax", position });
  expect(problem?.suggestion).toBe(suggestion);
  expect(more).toEqual([]);
});

test.each([
  ["hasAnyRole('editor', 'Editro')", "unknown_role", 21, "Editor"],
  ["hasAuthority('ROLE_nobody')", "unknown_role", 13, undefined],
  ["hasPermission('doc', 'raed')", "unknown_permission", 14, "doc:read"],
  ["hasAuthority('EDITOR')", "unknown_permission", 13, "ROLE_Editor"],
  ["'a' == #nmae", "unknown_variable", 7, "#name"],
])("%s has an %s", (access, code, position, suggestion) => {
  expect(checkAccess(access).map((problem) => [problem.code, problem.position, problem.suggestion])).toEqual([
    [code, position, suggestion],
  ]);
});

test.each<[Rule | string, number]>([
  ["", 0],
  ["admin/**", 0],
  ["/admin/** ", 9],
  ["/a/{id", 3],
  ["/a/id}", 5],
  ["/a/{}", 4],
  ["/a/{*rest}", 3],
  ["/a/{id:[^/]+}", 3],
  ["/a/{id:a)|(b}", 7],
  ["/a/../b", 3],
  ["/a%20b", 2],
  ["/a/b;v=1", 4],
  [regexRule("/(?!admin).*"), 0],
  [regexRule("/[a-z&&[^b]]"), 5],
])("the pattern %j is refused at %i", (rule, position) => {
  expect(check(rule)).toMatchObject([{ rule: 0, field: "pattern", code: "syntax", position }]);
});

test("sound rules have no problems", () => {
  expect(
    checkAccess("hasAnyRole('ROLE_editor', 'anonymous') or hasAuthority('doc:read') or #name == 'a'"),
  ).toEqual([]);
  expect(check(regexRule("/u/(?<id>[[:digit:]]+)", "#id == '1'"))).toEqual([]);
});

test("the fallback is checked, and has no variables", () => {
  expect(validatePolicy(sourceOf([], { fallback: "#a == 'b'" }), known)).toMatchObject([
    { rule: null, code: "unknown_variable" },
  ]);
});

test("each limit is enforced", () => {
  const { nesting, expressionLength, patternLength, rules, problems } = POLICY_LIMITS;
  const nested = (depth: number) => `${"(".repeat(depth)}true${")".repeat(depth)}`;
  expect(checkAccess(nested(nesting))).toEqual([]);
  for (const found of [
    checkAccess(nested(nesting + 1)),
    checkAccess(`${"!".repeat(1_000)}true`),
    checkAccess("true".padEnd(expressionLength + 1)),
    check("/".padEnd(patternLength + 1, "a")),
    check(regexRule("/a{999}b{999}c{999}")),
    validatePolicy(sourceOf(Array(rules + 1).fill("/a")), known),
  ]) {
    expect(found).toMatchObject([{ code: "too_complex" }]);
  }
  expect(validatePolicy(sourceOf(Array(200).fill("bad")), known)).toHaveLength(problems);
});
