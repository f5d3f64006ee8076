import type { Result } from "@/lib/contracts/errors";

/** For input that cannot even be put into a request, in the shape of the server's own refusals. */
export function refusal(field: string, message: string): Result<never> {
  return { ok: false, code: "invalid_input", message, errors: [{ field, message }], items: [] };
}
