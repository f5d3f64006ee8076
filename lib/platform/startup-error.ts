/** A fault in settings or surroundings that the operator can mend. It is printed without a stack. */
export class StartupError extends Error {
  override readonly name = "StartupError";
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
