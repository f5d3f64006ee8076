import { jsonParser, type Token } from "stream-json/core/parser.js";
import { FILE_LIMITS, invalidFile } from "@/lib/contracts/user-files";
import { overLimit } from "./sheet";

export type { Token };

const DEPTH = 16;
/** How stream-json is told that the text has ended. */
const END = Symbol.for("object-stream.none");

/** Numbers come as they were written, so that no digit is lost. Values may follow one another, as in JSON Lines. */
export async function* jsonTokens(chunks: AsyncIterable<string>): AsyncGenerator<Token[]> {
  const parse = jsonParser({
    streamValues: false,
    jsonStreaming: true,
    maxDepth: DEPTH,
    maxPackedLength: FILE_LIMITS.rowLength,
  });
  function tokensOf(chunk: string | typeof END): Token[] {
    try {
      const result = parse(chunk as string);
      return typeof result === "symbol" ? [] : result.values;
    } catch (error) {
      const { message } = error as Error;
      if (error instanceof RangeError) {
        throw message.includes("maxPackedLength")
          ? overLimit("A value in the file is", FILE_LIMITS.rowLength, "characters")
          : overLimit("The JSON's nesting is", DEPTH, "levels");
      }
      const cause =
        chunk === END ? "it ends too soon" : message.replace(/^Parser (cannot parse input: |has )/, "");
      throw invalidFile(
        `The file is not valid JSON: ${cause}. Look for comments, single quotes, and a stray comma or bracket.`,
      );
    }
  }
  for await (const chunk of chunks) yield tokensOf(chunk);
  yield tokensOf(END);
}

/** The JSON text of a token, without the comma that may come before it. */
export function tokenText(token: Token): string {
  if (token.name === "keyValue") return `${JSON.stringify(token.value)}:`;
  if (token.name === "stringValue") return JSON.stringify(token.value);
  if ("value" in token) return String(token.value);
  if (token.name === "startObject") return "{";
  if (token.name === "startArray") return "[";
  return token.name === "endObject" ? "}" : "]";
}

/** 1 for a token that opens a list or an object, -1 for one that closes it. */
export function depthChange({ name }: Token): number {
  if (name === "startObject" || name === "startArray") return 1;
  return name === "endObject" || name === "endArray" ? -1 : 0;
}
