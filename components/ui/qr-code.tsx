import type { ReactNode } from "react";
import { encode } from "uqr";

/** Black on white in every theme, since many scanners cannot read the inverse. */
export function QrCode({ value, label }: { value: string; label: string }): ReactNode {
  const { size, data } = encode(value, { ecc: "M", border: 4 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className="size-52 shrink-0 self-center rounded-lg border"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join("")} fill="#000" />
    </svg>
  );
}
