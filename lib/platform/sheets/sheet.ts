import { RolegateError } from "@/lib/contracts/errors";
import { FILE_LIMITS } from "@/lib/contracts/user-files";

/** A value whose type the file states. */
export type TypedCell =
  /** `text` is as shown, `value` as stored, and `date` is the time that it stands for if it is a date. */
  | { kind: "number"; text: string; value: string; date: string | null }
  /** `string` is text and nothing else, `exact` is text that needs no tidying either, `json` a list or an object. */
  | { kind: "string" | "exact" | "json" | "boolean" | "date" | "error"; text: string };

/** A plain string is text as a person typed it. */
export type Cell = string | TypedCell;

export function textOf(cell: Cell | undefined): string {
  return typeof cell === "string" ? cell : (cell?.text ?? "");
}

export interface SheetRow {
  number: number;
  cells: Cell[];
  /** Why the row cannot be read. */
  fault?: string;
}

/** Cells joined over several rows, of which only the first holds the value. Columns count from 0. */
export interface MergedRange {
  reference: string;
  firstRow: number;
  lastRow: number;
  firstColumn: number;
  lastColumn: number;
}

export interface Sheet {
  readonly name: string;
  readonly hidden?: boolean;
  /** Reads from the start, a piece of the file at a time. Empty rows may be left out. */
  rows(onMerged?: (range: MergedRange) => void): AsyncGenerator<SheetRow[]>;
}

export function overLimit(what: string, limit: number, unit: string): RolegateError {
  const amount = unit === "MiB" ? limit / 1024 / 1024 : limit;
  return new RolegateError("too_large", `${what} over the limit of ${amount.toLocaleString("en")} ${unit}.`);
}

export function tooManyRows(): RolegateError {
  return overLimit("The file is", FILE_LIMITS.rows, "rows, counting headings and empty rows");
}

export function rowTooLong(number: number): RolegateError {
  return overLimit(`Row ${number} is`, FILE_LIMITS.rowLength, "characters");
}

export function tooManyColumns(number: number): RolegateError {
  return overLimit(`Row ${number} is`, FILE_LIMITS.columns, "columns");
}
