import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { ERROR_STATUS, type Failure } from "@/lib/contracts/errors";
import { fileQuestion } from "@/lib/contracts/user-files";

export const problemDocument = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.string().meta({ description: "Stable, for programs to act on." }),
    errors: z.array(
      z.object({
        field: z.string(),
        message: z.string(),
        position: z.int().optional(),
        suggestion: z.string().optional(),
      }),
    ),
    items: z
      .array(z.string())
      .meta({ description: "The things at fault, such as the rules that name a role." }),
    challenge: z
      .string()
      .optional()
      .meta({ description: "For a sign-in that owes a step: send it to /login/continue." }),
    otpauthUri: z
      .string()
      .optional()
      .meta({ description: "For `second_factor_setup_required`: the new secret." }),
    retryAfter: z.int().optional().meta({ description: "For `throttled`: seconds." }),
    question: fileQuestion.optional().meta({ description: "For `ambiguous_file`: what to settle." }),
  })
  .meta({ id: "Problem" });

/** An RFC 9457 problem document. */
export function problemResponse({ code, message, errors, items, extra }: Failure): Response {
  const status = ERROR_STATUS[code];
  const headers = new Headers({ "Content-Type": "application/problem+json" });
  if (status === 401) headers.set("WWW-Authenticate", 'Bearer realm="Rolegate"');
  if (status === 429 || status === 503) headers.set("Retry-After", String(extra?.retryAfter ?? 5));
  const body = {
    type: "about:blank",
    title: STATUS_CODES[status],
    status,
    detail: message,
    code,
    errors,
    items,
  };
  return new Response(JSON.stringify({ ...extra, ...body }), { status, headers });
}
