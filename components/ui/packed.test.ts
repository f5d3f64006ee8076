import fc from "fast-check";
import { expect, test } from "vitest";
import { pack, unpack } from "./packed";

const row = fc.record({
  key: fc.string({ unit: "binary" }),
  label: fc.option(fc.string()),
  list: fc.array(fc.boolean()),
});

test("rows come back as they went", () => {
  const property = fc.property(fc.array(row), (rows) => void expect(unpack(pack(rows))).toEqual(rows));
  fc.assert(property, { seed: 1, examples: [[[]]] });
});
