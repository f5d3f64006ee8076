import { can } from "@/lib/contracts/built-ins";
import { isSecretColumn, sheetFormat } from "@/lib/contracts/user-files";
import { openScratch } from "@/lib/platform/scratch";
import { sheetDownload, type Download } from "../exports/sheet-download";
import { operation } from "../operation";
import { checkRows } from "./check-rows";
import { fileInput, openSource } from "./import-file";
import { IMPORT } from "./judge";

const input = fileInput.omit({ dryRun: true }).extend({ format: sheetFormat.default("csv") });

/**
 * Checks the file again, and gives its refused rows with their reasons, ready to be mended and imported.
 * Passwords and hashes are blank, and so are the ignored columns, since one of those may hold them too.
 */
export const downloadRefusedRows = operation(
  { access: can(IMPORT), input },
  async (ctx, { format, ...given }): Promise<Download> => {
    const { read, source, options } = await openSource({ ...given, dryRun: true });
    const shown = read.columns.map((column) => column.target !== null && !isSecretColumn(column));
    const scratch = openScratch();
    try {
      for await (const verdicts of checkRows(ctx, source, options, scratch)) {
        const rows = verdicts
          .filter(({ action }) => action === "refuse")
          .map(({ source: { row, cells }, message }) => [
            String(row),
            message,
            ...shown.map((isShown, index) => (isShown && cells?.[index]) || ""),
          ]);
        if (rows.length > 0) scratch.append(JSON.stringify(rows));
      }
    } catch (error) {
      scratch.close();
      throw error;
    }
    function* rows(): Generator<string[][]> {
      try {
        for (const text of scratch.texts()) yield JSON.parse(text) as string[][];
      } finally {
        scratch.close();
      }
    }
    const headings = ["Row", "Reason", ...read.columns.map(({ heading }) => heading)];
    return sheetDownload(format, { name: "Refused rows", headings, rows: rows() });
  },
);
