import { expect, test } from "vitest";
import { changesOf } from "./changes";

const only = (text: string) => ({ text, differs: true });

test("a list shows what was removed and added, and counts the rest", () => {
  expect(changesOf({ roles: ["A", "B", "C"] }, { roles: ["A", "C", "D"] })).toMatchObject([
    { field: "roles", before: [only("B")], after: [only("D")], unchanged: 2, reordered: false },
  ]);
});

test("a list whose order changed is shown whole", () => {
  const [change] = changesOf({ rules: ["a", "b"] }, { rules: ["b", "a"] });
  expect(change?.reordered).toBe(true);
  expect(change?.after.map((line) => line.text)).toEqual(["b", "a"]);
});

test("removing one of two equal items is a change", () => {
  expect(changesOf({ rules: ["a", "a"] }, { rules: ["a"] })).toMatchObject([
    { before: [only("a")], after: [] },
  ]);
});

test("nested values get rows of their own, false is a value, and empty fields are left out", () => {
  const changes = changesOf(null, {
    attributes: { region: "north" },
    enabled: false,
    email: null,
    groups: [],
  });
  expect(changes.map(({ field, after }) => [field, after])).toEqual([
    ["attributes.region", [only("north")]],
    ["enabled", [only("false")]],
  ]);
});

test("a number that became text is a change", () => {
  expect(changesOf({ level: 1 }, { level: "1" })).toMatchObject([
    { before: [only("1")], after: [only("1")] },
  ]);
});
