import type { FileHandle } from "node:fs/promises";
import { invalidFile, isSecretColumn, type FileColumn, type ReadOptions } from "@/lib/contracts/user-files";
import { byteSource } from "@/lib/platform/sheets/byte-source";
import { textOf, type SheetRow } from "@/lib/platform/sheets/sheet";
import { columnProblemOf, requireOverridesUsed, type Column } from "./match-columns";
import { openTable } from "./open-table";
import { looksLikeHash } from "./parse-password";
import { raggedness, rowReader } from "./read-rows";
import type { FileRow, UserFile } from "./types";

const SAMPLES = 3;
/** A column of secrets stays unseen even when it is ignored, or its heading is not one that is matched. */
const SECRET_HEADING = /pass|pwd|secret|token|hash|salt|密|口令/i;

function describe({ index, heading, target }: Column, rows: readonly SheetRow[]): FileColumn {
  const column = { key: `#${index + 1}`, heading, target, samples: [] };
  if (isSecretColumn(column) || SECRET_HEADING.test(heading)) return column;
  const values = rows.map(({ cells }) => textOf(cells[index]).trim().slice(0, 80));
  if (values.some(looksLikeHash)) return column;
  return { ...column, samples: [...new Set(values.filter(Boolean))].slice(0, SAMPLES) };
}

/** Opens CSV, TSV, XLSX or JSON, whatever the file's name. A handle is left open, for its owner to close. */
export async function openUserFile(file: string | FileHandle, options: ReadOptions = {}): Promise<UserFile> {
  const opened = await openTable(await byteSource(file), options);
  const { table, format, encoding, sheets } = opened;
  if (table.fault) throw table.fault;
  requireOverridesUsed(table.columns, options.columns);
  const columnProblem = columnProblemOf(table.columns);
  const read = rowReader(opened, options.dateOrder);
  // In a row whose values have shifted, a password may be under any heading.
  const ragged = raggedness(opened);
  const whole = table.sample.filter((row) => !ragged(row));
  return {
    ...{ format, encoding, sheets, columnProblem },
    sheet: sheets.length > 0 ? table.sheet.name : null,
    columns: table.columns.map((column) => describe(column, whole)),
    async *batches(): AsyncGenerator<FileRow[]> {
      if (columnProblem) throw invalidFile(columnProblem);
      yield* read();
    },
  };
}
