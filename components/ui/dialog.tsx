"use client";

import { clsx } from "clsx";
import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import { type ReactElement, type ReactNode, useRef, useState } from "react";
import { t } from "@/lib/language";
import { Button, IconButton } from "./button";
import { Overlay } from "./overlay";

const SIZES = { sm: "max-w-md", md: "max-w-lg", lg: "max-w-3xl" };

/** Give either a `trigger`, or `open` and `onOpenChange`. */
export interface DialogFrame {
  title: ReactNode;
  description?: ReactNode;
  size?: keyof typeof SIZES;
  trigger?: ReactElement;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
}

interface DialogProps extends DialogFrame {
  role?: "dialog" | "alertdialog";
  children: ReactNode | ((close: () => void) => ReactNode);
}

export function Dialog({
  title,
  description,
  size = "md",
  role = "dialog",
  trigger,
  open,
  onOpenChange,
  children,
}: DialogProps): ReactNode {
  const [ownOpen, setOwnOpen] = useState(false);
  const opener = useRef<Element | null>(null);
  function setOpen(next: boolean): void {
    setOwnOpen(next);
    onOpenChange?.(next);
  }
  return (
    <Primitive.Root open={open ?? ownOpen} onOpenChange={setOpen}>
      {trigger && <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>}
      <Overlay className="items-start justify-center overflow-y-auto p-3 sm:pt-[10vh] sm:pb-10">
        <Primitive.Content
          role={role}
          {...(description ? {} : { "aria-describedby": undefined })}
          // A stray click must not throw away what was typed.
          onInteractOutside={(event) => event.preventDefault()}
          // Radix returns the focus to its own trigger only.
          onOpenAutoFocus={() => {
            opener.current = document.activeElement;
          }}
          onCloseAutoFocus={() => {
            if (opener.current instanceof HTMLElement) opener.current.focus();
          }}
          className={clsx(
            "popover relative flex w-full min-w-0 flex-col gap-5 p-5 outline-none sm:p-6",
            SIZES[size],
          )}
        >
          <div className="pr-8 wrap-anywhere">
            <Primitive.Title className="text-base font-semibold">{title}</Primitive.Title>
            {description && (
              <Primitive.Description className="mt-1 text-muted">{description}</Primitive.Description>
            )}
          </div>
          {typeof children === "function" ? children(() => setOpen(false)) : children}
          <Primitive.Close asChild>
            <IconButton label={t("Close")} icon={<X />} className="absolute top-4 right-4" />
          </Primitive.Close>
        </Primitive.Content>
      </Overlay>
    </Primitive.Root>
  );
}

/** A button that closes the dialog, followed by the given ones. */
export function DialogFooter({
  closeLabel = t("Cancel"),
  children,
}: {
  closeLabel?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="flex flex-wrap justify-end gap-2 pt-1">
      <Primitive.Close asChild>
        <Button>{closeLabel}</Button>
      </Primitive.Close>
      {children}
    </div>
  );
}
