import { saveResponse } from "@/components/data-table/save-response";
import type { ErrorCode, Result } from "@/lib/contracts/errors";
import type { ImportFileOptions, ImportPreview, ImportView } from "@/lib/contracts/imports";
import { msg, t } from "@/lib/language";

// A file goes to the REST API, which streams it: a server action would hold it in memory. It is sent again at
// each step, so no node has to keep it, and the steps may each reach another one.

const LOST = msg(
  "The server did not answer. Check your connection, and if the file has changed, choose it again.",
);

function failure(code: ErrorCode, message: string): Result<never> {
  return { ok: false, code, message, errors: [], items: [] };
}

async function call<Value>(path: string, init: RequestInit): Promise<Result<Value>> {
  try {
    const response = await fetch(`/api/v1${path}`, init);
    if (response.ok) return { ok: true, value: (await response.json()) as Value };
    if (response.headers.get("content-type")?.includes("problem+json")) {
      const { code, detail } = (await response.json()) as { code: ErrorCode; detail: string };
      return failure(code, detail);
    }
    return response.status === 413
      ? failure("too_large", t("A proxy in front of Rolegate refuses a file of this size."))
      : failure(
          "unavailable",
          t("A proxy in front of Rolegate answered with status {status}.", { status: response.status }),
        );
  } catch {
    return failure("unavailable", t(LOST));
  }
}

function upload(file: File, options: ImportFileOptions): RequestInit {
  const body = new FormData();
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) body.set(name, typeof value === "string" ? value : JSON.stringify(value));
  }
  body.set("file", file);
  return { method: "POST", body };
}

export function previewFile(
  file: File,
  options: ImportFileOptions,
  signal: AbortSignal,
): Promise<Result<ImportPreview>> {
  return call("/users/import/preview", { ...upload(file, options), signal });
}

export function startFile(file: File, options: ImportFileOptions): Promise<Result<ImportView>> {
  return call("/imports", upload(file, options));
}

export function readRun(id: string, signal: AbortSignal): Promise<Result<ImportView>> {
  return call(`/imports/${encodeURIComponent(id)}`, { signal });
}

export async function saveRefusedRows(file: File, options: ImportFileOptions): Promise<Result<void>> {
  const format = /\.xlsx$/i.test(file.name) ? "xlsx" : "csv";
  const problem = await saveResponse(
    fetch(`/api/v1/users/import/refused?format=${format}`, upload(file, options)),
  );
  return problem ? failure("unavailable", problem) : { ok: true, value: undefined };
}
