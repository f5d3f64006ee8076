import { expect, test } from "vitest";
import { matchOptions } from "./option";

const options = [
  { value: "invoice:read-all", label: "See every invoice" },
  { value: "invoice:read", hint: "Finance" },
  { value: "user:read" },
];
const values = (query: string) => matchOptions(options, query).map((option) => option.value);

test("an empty query keeps every option in order", () => {
  expect(matchOptions(options, " ")).toEqual(options);
});

test("every word must occur in the value, label or hint, in any case", () => {
  expect(values("EVERY read")).toEqual(["invoice:read-all"]);
  expect(values("finance")).toEqual(["invoice:read"]);
  expect(values("user finance")).toEqual([]);
});

test("an exact match comes first", () => {
  expect(values("invoice:read")).toEqual(["invoice:read", "invoice:read-all"]);
});
