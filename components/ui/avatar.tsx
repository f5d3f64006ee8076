import { clsx } from "clsx";
import type { ReactNode } from "react";

const SIZES = { md: "size-8 text-xs", lg: "size-12 text-base" };

/** Decorative: put the name beside it. */
export function Avatar({ name, size = "md" }: { name: string; size?: keyof typeof SIZES }): ReactNode {
  const words = name.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ["?"];
  const initials = words
    .slice(0, 2)
    .map(([first]) => first)
    .join("");
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  return (
    <span
      aria-hidden
      className={clsx(
        "inline-grid shrink-0 place-items-center rounded-full font-semibold uppercase select-none",
        SIZES[size],
      )}
      style={{
        background: `light-dark(oklch(0.93 0.04 ${hue}), oklch(0.33 0.06 ${hue}))`,
        color: `light-dark(oklch(0.4 0.09 ${hue}), oklch(0.89 0.06 ${hue}))`,
      }}
    >
      {initials}
    </span>
  );
}
