import type { ComponentProps, ReactNode } from "react";

export function Switch(props: Omit<ComponentProps<"input">, "type" | "className">): ReactNode {
  return (
    <span className="relative inline-flex shrink-0 align-middle has-disabled:opacity-50">
      <input
        {...props}
        type="checkbox"
        role="switch"
        className="peer h-6 w-10 cursor-pointer appearance-none rounded-full bg-line-strong transition-colors checked:bg-accent-solid disabled:cursor-not-allowed"
      />
      <span className="pointer-events-none absolute top-0.75 left-0.75 size-4.5 rounded-full bg-on-solid transition-transform peer-checked:translate-x-4 forced-colors:border" />
    </span>
  );
}
