"use client";

import { useEffect, useRef, type ReactNode } from "react";

interface TabStripProps {
  label: string;
  current: string;
  children: ReactNode;
}

/** One line, which scrolls sideways where it is too long, and keeps the current tab in the middle. */
export function TabStrip({ label, current, children }: TabStripProps): ReactNode {
  const strip = useRef<HTMLElement>(null);
  useEffect(() => {
    const nav = strip.current;
    const tab = nav?.querySelector<HTMLElement>("[aria-current]");
    if (nav && tab) nav.scrollLeft = tab.offsetLeft - (nav.clientWidth - tab.offsetWidth) / 2;
  }, [current]);
  return (
    <nav
      ref={strip}
      aria-label={label}
      className="relative flex shrink-0 gap-x-1 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)] [scrollbar-width:thin]"
    >
      {children}
    </nav>
  );
}
