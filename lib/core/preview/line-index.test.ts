import fc from "fast-check";
import { expect, test } from "vitest";
import { LineIndex } from "./line-index";

// The long ones share their hashed characters, so that they collide.
const id = fc.stringMatching(/^(00000000)?[ab]{1,4}$/);

test("it finds what indexOf finds", () => {
  const property = fc.property(fc.uniqueArray(id), id, (ids, other) => {
    const index = new LineIndex(ids.join("\n"), ids.length);
    for (const wanted of [...ids, other]) {
      expect(index.find(`<${wanted}>`, 1, wanted.length + 1)).toBe(ids.indexOf(wanted));
    }
  });
  fc.assert(property, { seed: 1 });
});
