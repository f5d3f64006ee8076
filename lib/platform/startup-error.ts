/** A fault in settings or surroundings that the operator can mend. It is printed without a stack. */
export class StartupError extends Error {
  override readonly name = "StartupError";
}
