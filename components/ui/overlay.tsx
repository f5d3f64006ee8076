"use client";

import { clsx } from "clsx";
import { setNonce } from "get-nonce";
import { Dialog } from "radix-ui";
import type { ReactNode } from "react";

// The scroll lock adds a <style>. It needs the document's nonce, not that of a later navigation's request.
if (typeof document !== "undefined") {
  setNonce(document.querySelector<HTMLScriptElement>("script[nonce]")?.nonce ?? "");
}

/** The backdrop of a dialog or a drawer. */
export function Overlay({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  return (
    <Dialog.Portal>
      <Dialog.Overlay className={clsx("fixed inset-0 z-40 flex bg-scrim", className)}>
        {children}
      </Dialog.Overlay>
    </Dialog.Portal>
  );
}
