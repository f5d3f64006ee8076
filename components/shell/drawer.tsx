"use client";

import { Menu, X } from "lucide-react";
import { Dialog } from "radix-ui";
import { type ReactNode, useState } from "react";
import { IconButton } from "@/components/ui/button";
import { Overlay } from "@/components/ui/overlay";
import { t } from "@/lib/language";

export function Drawer({ children }: { children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger asChild>
        <IconButton label={t("Open navigation")} icon={<Menu />} />
      </Dialog.Trigger>
      <Overlay>
        <Dialog.Content
          aria-describedby={undefined}
          onClick={({ target }) => {
            if (target instanceof Element && target.closest("a")) setOpen(false);
          }}
          className="relative flex w-72 max-w-[85vw] flex-col border-r bg-surface shadow-overlay outline-none"
        >
          <Dialog.Title className="sr-only">{t("Navigation")}</Dialog.Title>
          <Dialog.Close asChild>
            <IconButton label={t("Close navigation")} icon={<X />} className="absolute top-4 right-3" />
          </Dialog.Close>
          {children}
        </Dialog.Content>
      </Overlay>
    </Dialog.Root>
  );
}
