import fc from "fast-check";
import { expect, test } from "vitest";
import { editScript } from "./edit-script";

test("a line that moves is one removal and one addition", () => {
  expect(editScript([..."abcde"], [..."bcdea"])).toEqual([
    { sign: "-", index: 0, text: "a" },
    { sign: "+", index: 4, text: "a" },
  ]);
});

test("the edits turn the one list into the other", () => {
  const lines = fc.array(fc.constantFrom(..."abcdef"));
  fc.assert(
    fc.property(lines, lines, (before, after) => {
      const edits = editScript(before, after);
      const result = before.filter((_, at) => !edits.some(({ sign, index }) => sign === "-" && index === at));
      for (const { sign, index, text } of edits) if (sign === "+") result.splice(index, 0, text);
      expect(result).toEqual(after);
    }),
    { seed: 1 },
  );
});
