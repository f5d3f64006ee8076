import { clsx } from "clsx";
import type { ReactNode } from "react";
import { type Tone, TONES } from "./tone";

export function Badge({
  tone = "neutral",
  dot,
  children,
}: {
  tone?: Tone;
  dot?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <span
      className={clsx(
        "inline-flex max-w-full items-center gap-1.5 rounded-md px-2 py-0.5 align-middle text-xs font-medium",
        TONES[tone],
      )}
    >
      {dot && <span className="size-1.5 shrink-0 rounded-full bg-current" />}
      <span className="truncate">{children}</span>
    </span>
  );
}
