"use client";

import { useEffect, useRef, type ReactNode } from "react";

interface TabStripProps {
  label: string;
  current: string;
  children: ReactNode;
}

/** Fades the end while tabs lie beyond it. Otherwise a line that is cut between two tabs would look complete. */
function markRest(nav: HTMLElement): void {
  nav.toggleAttribute("data-rest", nav.scrollWidth - nav.clientWidth - nav.scrollLeft > 1);
}

/** One line, which scrolls sideways where it is too long, and keeps the current tab in the middle. */
export function TabStrip({ label, current, children }: TabStripProps): ReactNode {
  const strip = useRef<HTMLElement>(null);
  useEffect(() => {
    const nav = strip.current;
    const tab = nav?.querySelector<HTMLElement>("[aria-current]");
    if (!nav || !tab) return;
    nav.scrollLeft = tab.offsetLeft - (nav.clientWidth - tab.offsetWidth) / 2;
    const observer = new ResizeObserver(() => markRest(nav));
    observer.observe(nav);
    return () => observer.disconnect();
  }, [current]);
  return (
    <nav
      ref={strip}
      aria-label={label}
      onScroll={(event) => markRest(event.currentTarget)}
      className="relative flex shrink-0 gap-x-1 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)] [scrollbar-width:thin] data-rest:mask-r-from-80%"
    >
      {children}
    </nav>
  );
}
