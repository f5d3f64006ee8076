import { expect, test } from "vitest";
import { printable } from "./printable";

test.each([
  ["\x1b[2J\x9b2J\r", "\\x1b[2J\\x9b2J\\x0d"],
  ["ann\nDone.", "ann\\nDone."],
  ["\u202Enimda\xA0\u200B", "\\u202enimda\\xa0\\u200b"],
  ["张伟 Zoë می\u200Cخواهم", "张伟 Zoë می\u200Cخواهم"],
])("%j is printed as %j", (line, shown) => {
  expect(printable([line, "next"])).toBe(`${shown}\nnext`);
});
