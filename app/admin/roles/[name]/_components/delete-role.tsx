"use client";

import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { LoadedPreview } from "@/components/access/loaded-preview";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { deleteRoleAction, previewRoleAction } from "../../actions";

export function DeleteRole({ name }: { name: string }): ReactNode {
  return (
    <ConfirmDialog
      size="lg"
      trigger={
        <Button variant="danger-outline" icon={<Trash2 />}>
          Delete
        </Button>
      }
      title={`Delete the role ${name}?`}
      description="It is taken from every user, group and role that has it. This cannot be undone; disabling it can."
      confirmLabel="Delete role"
      onConfirm={() => deleteRoleAction({ name })}
    >
      <LoadedPreview load={() => previewRoleAction({ name, delete: true })} />
    </ConfirmDialog>
  );
}
