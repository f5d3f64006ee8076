import { expect, test } from "vitest";
import { matchAntPattern } from "@/lib/policy";
import { referenceData } from "../support/reference-data";

const cases: { pattern: string; path: string; matches: boolean; variables?: object }[] =
  referenceData("ant-patterns.json");

test.each(cases)("$pattern on $path gives $matches", ({ pattern, path, matches, variables }) => {
  const found = matchAntPattern(pattern, path);
  expect(found !== null).toBe(matches);
  if (variables) expect(found).toEqual(variables);
});
