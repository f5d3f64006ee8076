import { expect, test } from "vitest";
import { parseHierarchy, POLICY_LIMITS } from ".";

const edgesOf = (text: string) =>
  parseHierarchy(text)
    .edges.map(({ role, includes }) => role + includes)
    .join(" ");

test.each([
  ["A > B\nB > C", "AB BC"],
  ["A > B\r\nB > C\r\n", "AB BC"],
  ["A > B \\n B > C", "AB BC"],
  ["A > B > C", "AB BC"],
  ["A > B B > C", "AB BC"],
  ["A > B and B > C", "AB BC"],
  ["A > B, B > C", "AB BC"],
  ["A>B", "AB"],
  ["A >\nB", "AB"],
  ["ROLE_A > ROLE_B; a > b", "AB"],
  ["A > B\nA > C\nB > D\nC > D", "AB AC BD CD"],
  [" \n", ""],
])("%j gives %s", (text, edges) => {
  expect(edgesOf(text)).toBe(edges);
  expect(parseHierarchy(text).problems).toEqual([]);
});

test.each([
  ["A > A", 1, "cycle"],
  ["A > B\nB > C\nC > ROLE_a", 3, "cycle"],
  ["A > B\nC", 2, '"C"'],
  ["A > B, C", 1, '"C"'],
  ["A > B\n\nC >", 3, "each side"],
  ["A >> B", 1, "each side"],
  ["A -> B", 1, '"A"'],
  ["A < B", 1, '"A"'],
  ["ROLE_ > B", 1, "each side"],
])("%j has a problem on line %i", (text, line, words) => {
  expect(parseHierarchy(text).problems[0]).toEqual({ line, message: expect.stringContaining(words) });
});

test("a hierarchy past the limit is refused whole", () => {
  expect(parseHierarchy("A > B".padEnd(POLICY_LIMITS.hierarchyLength + 1))).toMatchObject({
    edges: [],
    problems: [{ line: 1 }],
  });
});

test("a cycle is found at the end of a very long chain", () => {
  const chain = Array.from({ length: 12_000 }, (_, index) => `r${index}`).join(">");
  const { edges, problems } = parseHierarchy(`${chain}\n> r0`);
  expect(edges).toHaveLength(11_999);
  expect(problems).toEqual([{ line: 2, message: expect.stringContaining("r11999 > r0") }]);
});
