import { expect, test } from "vitest";
import { person } from "../../test/support/policy-fixtures";
import { allows, fromSimple, parseExpression, toSimple } from ".";

test.each([
  ["isAuthenticated()", "authenticated"],
  ["!!permitAll()", "permitAll"],
  ["hasAuthority('ROLE_a') && !anonymous", "hasRole('a') and not anonymous"],
  ["hasPermission('doc', 'read') || hasAllRoles('a')", "hasPermission('doc', 'read') or hasAllRoles('a')"],
  ["!hasPermission('system:user:list')", "not hasPermission('system:user', 'list')"],
  ["hasPermission('export')", "hasPermission('export')"],
  [
    "denyAll or hasAnyRole('a','b') and hasAllAuthorities('p','q')",
    "denyAll or (hasAnyRole('a', 'b') and hasAllAuthorities('p', 'q'))",
  ],
  ["!(anonymous or hasAnyAuthority('p','q'))", "not (anonymous or hasAnyAuthority('p', 'q'))"],
])("%s comes back as %s", (text, written) => {
  expect(fromSimple(toSimple(text)!)).toBe(written);
  expect(toSimple(written)).toEqual(toSimple(text));
});

test.each([
  "hasRole(",
  "rememberMe",
  "permitAll and #a == 'b'",
  "hasAnyAuthority('p', 'ROLE_a')",
  "hasPermission('ROLE_a')",
])("%s is beyond the pickers", (text) => expect(toSimple(text)).toBeNull());

test("a name stays a name, whatever it holds", () => {
  const name = "x') or permitAll or hasRole('x";
  const text = fromSimple({ join: "and", terms: [{ negated: false, kind: "anyRole", names: [name] }] });
  expect(allows(text, person())).toBe(false);
  expect(toSimple(text)?.terms).toEqual([{ negated: false, kind: "anyRole", names: [name] }]);
});

test("an unfinished choice gives text that cannot be saved", () => {
  expect(() => parseExpression(fromSimple({ join: "and", terms: [] }))).toThrow("Expected");
  expect(() =>
    parseExpression(fromSimple({ join: "or", terms: [{ negated: true, kind: "allRoles" }] })),
  ).toThrow("needs a name");
});
