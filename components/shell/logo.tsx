"use client";

import { use, type ReactNode } from "react";
import { BrandContext } from "./brand";

/** An arch around a keyhole. */
const MARK = (
  <svg aria-hidden viewBox="0 0 32 32" className="size-7 shrink-0">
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
);

export function Logo(): ReactNode {
  const { name, logo } = use(BrandContext);
  return (
    <span className="inline-flex max-w-full min-w-0 items-center gap-2.5 text-base font-semibold tracking-tight">
      {/* eslint-disable-next-line @next/next/no-img-element -- next/image would only add to the sign-in page's scripts. */}
      {logo ? <img src={logo} alt="" className="h-7 max-w-24 shrink-0 object-contain" /> : MARK}
      <span className="truncate">{name}</span>
    </span>
  );
}
