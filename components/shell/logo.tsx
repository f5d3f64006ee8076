import type { ReactNode } from "react";

/** The mark is an arch around a keyhole. */
export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2.5 text-base font-semibold tracking-tight">
      <svg aria-hidden viewBox="0 0 32 32" className="size-7">
        <rect width="32" height="32" rx="8" className="fill-accent-solid" />
        <path
          d="M9 24v-9a7 7 0 0 1 14 0v9"
          fill="none"
          strokeWidth="3"
          strokeLinecap="round"
          className="stroke-on-solid"
        />
        <path
          d="M16 14.5a2.5 2.5 0 0 1 1.2 4.7l.6 4.3h-3.6l.6-4.3a2.5 2.5 0 0 1 1.2-4.7"
          className="fill-on-solid"
        />
      </svg>
      Rolegate
    </span>
  );
}
