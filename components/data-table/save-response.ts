import { t } from "@/lib/language";

const KEEP_MS = 60_000;

/** Saves the API's answer once all of it has come, or gives the reason why not. A plain link would save a refusal too. */
export async function saveResponse(request: Promise<Response>): Promise<string | null> {
  try {
    const response = await request;
    if (!response.ok) return ((await response.json()) as { detail: string }).detail;
    const link = document.createElement("a");
    link.download = /filename="(.+)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "";
    link.href = URL.createObjectURL(await response.blob());
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
    return null;
  } catch {
    return t("The connection broke before the file was complete. Try again.");
  }
}
