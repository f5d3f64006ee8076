import type { ReactNode } from "react";

/** For `tx`: the words of a label that only a screen reader needs. */
export function hidden(words: ReactNode): ReactNode {
  return <span className="sr-only">{words}</span>;
}
