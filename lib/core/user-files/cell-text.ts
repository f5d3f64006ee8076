import type { z } from "zod";
import {
  FORMATTED_DIGITS,
  FORMULA_ERROR,
  isLiteral,
  ROUNDED_NUMBER,
  tidyText,
  unguardText,
} from "@/lib/platform/sheets/formula-guard";
import type { Cell } from "@/lib/platform/sheets/sheet";

/** Thrown for a cell that cannot be read. It is no `Error`, whose stack would cost more than the row. */
export class CellFault {
  constructor(readonly message: string) {}
}

export function refuse(message: string): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error
  throw new CellFault(message);
}

export function quoted(text: string): string {
  return `"${text.slice(0, 60).replace(/[\p{Cc}\p{Cs}]/gu, " ")}${text.length > 60 ? "…" : ""}"`;
}

export function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  return refuse((issue?.code === "invalid_key" ? issue.issues[0] : issue)?.message ?? "It is not valid.");
}

export function refuseFormulaError(cell: Cell): void {
  const failed = typeof cell === "string" ? FORMULA_ERROR.test(cell.trim()) : cell.kind === "error";
  if (failed)
    refuse(
      `The cell holds ${typeof cell === "string" ? cell.trim() : cell.text} in place of a value. Mend the formula, or type the value.`,
    );
}

/** The cell without stray spaces or guards. Text that the file marks as meant exactly becomes an `exact` cell. */
export function cleanCell(cell: Cell): Cell {
  if (typeof cell !== "string")
    return cell.kind === "string" ? { kind: "string", text: tidyText(cell.text) } : cell;
  const text = cell.trim();
  if (isLiteral(text)) return { kind: "exact", text: unguardText(text) };
  // Other programs write ="0123" to keep digits from being rounded.
  const wrapped = text.startsWith('="') ? /^="([^"]*)"$/.exec(text)?.[1] : undefined;
  return wrapped === undefined ? unguardText(tidyText(text)) : { kind: "exact", text: wrapped.trim() };
}

const AS_TEXT = "Format the column as Text, and type the value again.";

export function refuseRounded(text: string): never {
  refuse(`${quoted(text)} is a number that a spreadsheet has rounded, so digits are lost. ${AS_TEXT}`);
}

/** An exponent is undone only when every digit is still there, as in 1.3800138000E+10. */
function restoreDigits(text: string): string {
  if (!ROUNDED_NUMBER.test(text)) return FORMATTED_DIGITS.test(text) ? text.replace(/,|\.0+$/g, "") : text;
  const [, first, rest = "", exponent] = /^([1-9])[.,](\d{1,14})E\+(\d+)$/i.exec(text) ?? [];
  return first && rest.length === Number(exponent) ? first + rest : refuseRounded(text);
}

/** For names, numbers and the like, which a spreadsheet may have taken for something to compute with. */
export function wordsOf(cell: Cell, fromWorkbook: boolean): string {
  if (typeof cell === "string") return restoreDigits(cell);
  if (cell.kind === "string") return restoreDigits(cell.text);
  if (cell.kind === "json") refuse("Give text here, not a list or an object.");
  if (cell.kind === "date") refuse(`The spreadsheet has turned this into the date ${cell.text}. ${AS_TEXT}`);
  if (cell.kind !== "number") return cell.text;
  // A workbook keeps fifteen digits.
  if (fromWorkbook && /^\d{16}/.test(cell.value)) refuseRounded(cell.value);
  if (ROUNDED_NUMBER.test(cell.value)) return restoreDigits(cell.value);
  if (!/^\d+(\.0)?$/.test(cell.value)) refuse(`This was taken for the number ${cell.value}. ${AS_TEXT}`);
  return cell.text.replace(/\.0$/, "");
}

function wordSet(words: string): Set<string> {
  return new Set(words.split(" "));
}

const YES = wordSet("true yes y t 1 1.0 on ✓ ✔ √ 是 真 对 wahr vrai verdadero");
const NO = wordSet("false no n f 0 0.0 off 否 假 不是 falsch faux falso");
const ENABLED = wordSet("enabled enable active 启用 啟用 已启用 正常 有效 激活");
const DISABLED = wordSet("disabled disable inactive suspended 禁用 已禁用 停用 已停用 未启用 无效");

/** The words that say the state itself, for each kind of column. */
const STATES = {
  enabled: [ENABLED, DISABLED],
  disabled: [DISABLED, ENABLED],
  locked: [wordSet("locked 锁定 已锁定 鎖定"), wordSet("unlocked 未锁定 正常")],
} as const;

export function flagOf(text: string, field: keyof typeof STATES): boolean {
  const word = text.toLowerCase();
  const [yes, no] = STATES[field];
  if (YES.has(word) || yes.has(word)) return true;
  if (NO.has(word) || no.has(word)) return false;
  return refuse(`${quoted(text)} is neither yes nor no. Write yes or no, true or false, 1 or 0, 是 or 否.`);
}
