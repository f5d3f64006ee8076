import { RolegateError } from "@/lib/contracts/errors";
import { messageOf } from "@/lib/platform/startup-error";

const NESTING = 32;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|[[\]{}]/g;

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split(/\r\n?|\n/).length;
}

/** JSON.parse keeps the last of two equal keys, and says nothing. The text is known to be JSON. */
function requirePlainShape(path: string, text: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: colon, index } of text.matchAll(TOKEN)) {
    let fault: string | undefined;
    if (token === "[" || token === "{") {
      if (open.push(new Set()) > NESTING) fault = `It is nested more than ${NESTING} levels deep.`;
    } else if (token === "]" || token === "}") open.pop();
    else if (colon) {
      const key = token.slice(0, -colon.length);
      if (open.at(-1)?.has(key)) fault = `The key ${key.slice(0, 100)} is given twice.`;
      open.at(-1)?.add(key);
    }
    if (fault) throw new RolegateError("invalid_input", `${path}:${lineAt(text, index)}: ${fault}`);
  }
}

/** The parser's own message is not passed on, since it quotes the text, which holds passwords. */
export function parseJson(path: string, text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const place = position ? `${path}:${lineAt(text, Number(position))}` : path;
    const hint =
      text.trim() === ""
        ? "It is empty."
        : "Look for a comment, a comma too many, or a missing quote or bracket.";
    throw new RolegateError("invalid_input", `${place}: This is not JSON. ${hint}`);
  }
  requirePlainShape(path, text);
  return value;
}
