import { expect, test } from "vitest";
import { fromRows, toRows } from "./attribute-rows";

test("keeps each value's type, and drops a blank row", () => {
  const value = { floor: -1.5, code: "007", flag: "true", remote: false };
  expect(fromRows([...toRows(value), { name: " ", type: "string", value: "" }])).toEqual({ ok: true, value });
});

test.each(["", "ten", "0x10", "12345678901234567890"])("refuses %j as a number", (value) => {
  expect(fromRows([{ name: "floor", type: "number", value }])).toMatchObject({
    message: expect.stringContaining("Give floor a number"),
  });
});

test("refuses rows that would be lost on saving", () => {
  const row = { name: "team", type: "string", value: "red" };
  expect(fromRows([row, row])).toMatchObject({ message: "There are two attributes named team." });
  expect(fromRows([{ ...row, name: "" }]).ok).toBe(false);
  expect(fromRows([{ ...row, name: "__proto__" }]).ok).toBe(false);
});
