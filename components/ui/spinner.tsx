import type { ReactNode } from "react";

export function Spinner(): ReactNode {
  return (
    <span
      aria-hidden
      className="block size-4 shrink-0 animate-spin rounded-full border-2 border-current border-r-transparent"
    />
  );
}
