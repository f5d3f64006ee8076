import type { HonoRequest } from "hono";
import { fieldError, RolegateError } from "@/lib/contracts/errors";
import { takesBody, type Endpoint } from "./endpoint";

async function readBytes(request: Request, limit: number): Promise<Buffer> {
  const tooLarge = (): RolegateError =>
    new RolegateError("too_large", `The body is over the limit of ${limit / 1024} KiB.`);
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    size += next.value.length;
    if (size > limit) throw tooLarge();
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}

function parseObject(bytes: Buffer): Record<string, unknown> {
  let value: unknown;
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    value = text.trim() === "" ? {} : JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the body, which may hold a password.
    const position = /at position \d+/.exec(String(error))?.[0];
    const fault = error instanceof SyntaxError ? "JSON" : "UTF-8";
    throw new RolegateError(
      "malformed_request",
      `The body is not valid ${fault}${position ? ` ${position}` : ""}.`,
    );
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new RolegateError("malformed_request", "The body must be a JSON object.");
  }
  return value as Record<string, unknown>;
}

/** Joins the path's parameters with the query or the body, into the input of a use case. */
export async function readInput(request: HonoRequest, endpoint: Endpoint, limit: number): Promise<object> {
  const query = Object.fromEntries(Object.entries(request.query()).filter(([, value]) => value !== ""));
  // Ignoring something like ?dryRun=true would do the very thing that the caller meant to avoid.
  const [stray] = takesBody(endpoint) ? Object.keys(query) : [];
  if (stray) throw fieldError(stray, `This route takes no query parameter "${stray}".`);

  const fields = takesBody(endpoint) ? parseObject(await readBytes(request.raw, limit)) : query;
  const parameters: Record<string, string> = request.param();
  for (const [name, value] of Object.entries(parameters)) {
    if (name in fields && fields[name] !== value) throw fieldError(name, `The ${name} cannot be changed.`);
  }
  return { ...fields, ...parameters };
}
