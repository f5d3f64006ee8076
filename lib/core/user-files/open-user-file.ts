import { createReadStream } from "node:fs";
import { parse } from "csv-parse";
import { invalidFile, isColumnTarget, type ReadOptions } from "@/lib/contracts/user-files";
import type { FileRow, UserFile, UserRecord } from "./types";

const BATCH = 1_000;

function rowsOf(path: string): AsyncIterable<string[]> {
  return createReadStream(path).pipe(parse({ bom: true, relax_column_count: true }));
}

function valueOf(target: string, text: string): unknown {
  if (target === "roles" || target === "groups") return text.split(/\s*[,;]\s*/);
  if (target === "enabled" || target === "locked") return text === "true";
  return target === "attributes" ? JSON.parse(text) : text;
}

export async function openUserFile(path: string, options: ReadOptions = {}): Promise<UserFile> {
  const first = await rowsOf(path)[Symbol.asyncIterator]().next();
  const columns = (first.done ? [] : first.value).map((heading, index) => {
    const key = `#${index + 1}`;
    const target = options.columns?.[key] ?? options.columns?.[heading] ?? heading;
    return { key, heading, target: isColumnTarget(target) ? target : null, samples: [] };
  });
  const columnProblem = columns.some(({ target }) => target === "username")
    ? null
    : "No column holds the username.";

  async function* batches(): AsyncGenerator<FileRow[]> {
    if (columnProblem) throw invalidFile(columnProblem);
    const batch: FileRow[] = [];
    let row = 0;
    for await (const cells of rowsOf(path)) {
      if (++row === 1) continue;
      const record: UserRecord = { row, username: "" };
      for (const [index, { target }] of columns.entries()) {
        if (target && cells[index]) Object.assign(record, { [target]: valueOf(target, cells[index]) });
      }
      batch.push(record.username ? { row, cells, record } : { row, cells, error: "The username is empty." });
      if (batch.length === BATCH) yield batch.splice(0);
    }
    if (batch.length > 0) yield batch;
  }
  return { format: "csv", encoding: "utf-8", sheet: null, sheets: [], columns, columnProblem, batches };
}
