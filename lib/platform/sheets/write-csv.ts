import { stringify } from "csv-stringify/sync";
import { guardText } from "./formula-guard";
import type { Batch, Table } from "./table";

function lines(batch: Batch, bom: boolean): Buffer {
  const guarded = batch.map((cells) => cells.map(guardText));
  return Buffer.from(stringify(guarded, { bom, record_delimiter: "windows", quoted_match: /[;\t\r\n]/ }));
}

/** UTF-8 with a byte-order mark, without which Excel would read it in the local code page. */
export async function* writeCsv({ headings, rows }: Table): AsyncGenerator<Uint8Array> {
  yield lines([headings], true);
  for await (const batch of rows) if (batch.length > 0) yield lines(batch, false);
}
