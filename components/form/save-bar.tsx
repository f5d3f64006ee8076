"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { tx } from "@/components/ui/rich-text";
import { t } from "@/lib/language";
import { useLeaveWarning } from "./use-leave-warning";

interface SaveBarProps {
  form: { dirty: boolean; pending: boolean; discard: () => void };
  /** For an editor that is not a `<form>`. Without it, the button submits the form around it. */
  onSave?: () => void;
}

export function SaveBar({ form: { dirty, pending, discard }, onSave }: SaveBarProps): ReactNode {
  useLeaveWarning(dirty && !pending);
  if (!dirty) return null;
  return (
    <div
      data-save-bar
      className="popover sticky bottom-4 z-20 flex flex-wrap items-center justify-end gap-2 p-2.5 pl-4"
    >
      <p role="status" className="mr-auto font-medium">
        {tx("Unsaved<wide> changes</wide>", {
          wide: (words) => <span className="max-sm:sr-only">{words}</span>,
        })}
      </p>
      <Button variant="ghost" disabled={pending} onClick={() => discard()}>
        {t("Discard")}
      </Button>
      <Button
        variant="primary"
        type={onSave ? "button" : "submit"}
        pending={pending}
        onClick={() => onSave?.()}
      >
        {t("Save changes")}
      </Button>
    </div>
  );
}
