"use client";

import { Trash2 } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { Result } from "@/lib/contracts/errors";
import { t } from "@/lib/language";
import { LoadedPreview } from "./loaded-preview";

interface DeleteDialogProps {
  title: string;
  description: string;
  confirmLabel: string;
  preview: ComponentProps<typeof LoadedPreview>["load"];
  onConfirm: () => Promise<Result<unknown>>;
}

/** A Delete button that first shows who would lose access. */
export function DeleteDialog({ preview, ...dialog }: DeleteDialogProps): ReactNode {
  return (
    <ConfirmDialog
      {...dialog}
      size="lg"
      trigger={
        <Button variant="danger-outline" icon={<Trash2 />}>
          {t("Delete")}
        </Button>
      }
    >
      <LoadedPreview load={preview} />
    </ConfirmDialog>
  );
}
