import { ambiguousFile } from "@/lib/contracts/user-files";
import { decodeBytes, type Reading } from "@/lib/platform/sheets/code-pages";
import { textOf } from "@/lib/platform/sheets/sheet";
import type { Table } from "./find-table";
import { targetOfHeading } from "./headings";

const SAMPLE_CELLS = 3;

/** The reading that the headings prove, or the only one in which the text could be words. */
export function certainEncoding(readings: readonly Reading[]): string | null {
  const headed = readings.filter(({ cells }) =>
    cells.some((cell) => /^\P{ASCII}{2,}$/u.test(cell.trim()) && targetOfHeading(cell) !== null),
  );
  if (headed.length === 1) return headed[0]?.encoding ?? null;
  const [best, next] = readings;
  return best?.sense === 1 && (next?.sense ?? 0) < 0.5 ? best.encoding : null;
}

/** `bytes` is the file read as Latin-1, which keeps each byte. No sample comes from a password. */
async function sampleBytes(bytes: Table): Promise<{ row: number; cells: string[] }> {
  const shown = bytes.columns.filter(({ target }) => target !== "password" && target !== "passwordHash");
  const found = new Set<string>();
  let first = 0;
  for await (const rows of bytes.sheet.rows()) {
    for (const { number, cells } of rows) {
      for (const { index } of shown) {
        const text = textOf(cells[index]);
        if (text.length > 100 || !/[\x80-\xFF]/.test(text)) continue;
        first ||= number;
        if (found.add(text).size === SAMPLE_CELLS) return { row: first, cells: [...found] };
      }
    }
  }
  return { row: first, cells: [...found] };
}

export async function askEncoding(readings: readonly Reading[], bytes: Table): Promise<never> {
  const { row, cells } = await sampleBytes(bytes);
  const sample = Buffer.from(cells.join(" / "), "latin1");
  throw ambiguousFile({
    option: "encoding",
    cause: `The file is not UTF-8 and does not name its encoding, so ${row ? `the text in row ${row}` : "some of its text"} can be read in more than one way.`,
    choices: readings.map(({ encoding, label }) => ({
      value: encoding,
      label,
      sample: decodeBytes(sample, encoding) || "no sample to show",
    })),
  });
}
