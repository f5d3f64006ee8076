"use client";

import { createContext, type ReactNode, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Link } from "@/components/ui/link";
import { PaletteDialog } from "./palette-dialog";

export const OpenPalette = createContext<() => void>(() => undefined);

function isShortcut({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
  return (ctrlKey || metaKey) && !altKey && !shiftKey && key.toLowerCase() === "k";
}

/** Opens the command palette, on Ctrl-K or ⌘K and for the buttons inside it. */
export function PaletteHost({ signOut, children }: { signOut: string; children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  const [target, setTarget] = useState("/");
  const link = useRef<HTMLAnchorElement>(null);
  const form = useRef<HTMLFormElement>(null);

  useEffect(() => {
    function toggle(event: KeyboardEvent): void {
      if (!isShortcut(event)) return;
      event.preventDefault();
      // Leaving from under another dialog would throw away what was typed in it.
      const covered = document.querySelector("[role=dialog], [role=alertdialog]") !== null;
      setOpen(!covered);
    }
    document.addEventListener("keydown", toggle);
    return () => document.removeEventListener("keydown", toggle);
  }, []);

  /** Through a real link, which shows progress and lets a form ask about unsaved changes. */
  function go(href: string): void {
    if (!href.startsWith("/")) return void window.open(href, "_blank", "noreferrer");
    flushSync(() => setTarget(href));
    link.current?.click();
  }

  return (
    <OpenPalette value={() => setOpen(true)}>
      {children}
      <Link ref={link} href={target} hidden />
      <form ref={form} method="post" action={signOut} hidden />
      {open && (
        <PaletteDialog close={() => setOpen(false)} go={go} signOut={() => form.current?.requestSubmit()} />
      )}
    </OpenPalette>
  );
}
