"use client";

import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { LoadedPreview } from "@/components/access/loaded-preview";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { GroupView } from "@/lib/contracts/groups";
import { deleteGroupAction, previewGroupAction } from "../../actions";

export function DeleteGroup({ group: { name, members } }: { group: GroupView }): ReactNode {
  return (
    <ConfirmDialog
      size="lg"
      trigger={
        <Button variant="danger-outline" icon={<Trash2 />}>
          Delete
        </Button>
      }
      title={`Delete the group ${name}?`}
      description={`${members > 0 ? "Its members keep their accounts, and lose what the group gave them." : "It has no members of its own."} This cannot be undone.`}
      confirmLabel="Delete group"
      onConfirm={() => deleteGroupAction({ name })}
    >
      <LoadedPreview load={() => previewGroupAction({ name, delete: true })} />
    </ConfirmDialog>
  );
}
