import { expect, test } from "vitest";
import { subtree, treeRows } from "./tree";

const groups = [
  { name: "east", label: "Coast", parent: "sales" },
  { name: "firm", label: null, parent: "out of scope" },
  { name: "legal", label: null, parent: "firm" },
  { name: "sales", label: null, parent: "firm" },
];
const drawn = (search: string, open: boolean) =>
  treeRows(groups, search, () => open).map(({ group, depth }) => `${depth} ${group.name}`);

test("puts each group under its parent, unless that is closed", () => {
  expect(drawn("", true)).toEqual(["0 firm", "1 legal", "1 sales", "2 east"]);
  expect(drawn("", false)).toEqual(["0 firm"]);
});

test("a search opens the way to its matches", () => {
  expect(drawn("COAST", false)).toEqual(["0 firm", "1 sales", "2 east"]);
});

test("a subtree holds the group and those below it", () => {
  expect([...subtree(groups, "sales")]).toEqual(["sales", "east"]);
});
