import type { z } from "zod";

/** The part of the URL's query that a use case knows, as its input. The use case validates the values. */
export function listInput<Schema extends z.ZodObject>(
  operation: { input: Schema },
  query: Record<string, string | undefined>,
): z.input<Schema> {
  return Object.fromEntries(
    Object.entries(query).filter(([name]) => Object.hasOwn(operation.input.shape, name)),
  ) as z.input<Schema>;
}
