import type { Logger } from "./log";

/** Runs a library's start-up, sending what it prints with this console method to the debug log. */
export async function quietly<T>(method: "log" | "warn", log: Logger, work: () => Promise<T>): Promise<T> {
  const print = console[method];
  console[method] = (...parts: unknown[]) => log.debug(parts.join(" "));
  return work().finally(() => (console[method] = print));
}
