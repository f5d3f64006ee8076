"use client";

import type { ReactNode } from "react";
import { DeleteDialog } from "@/components/access/delete-dialog";
import { t } from "@/lib/language";
import { deleteRoleAction, previewRoleAction } from "../../actions";

export function DeleteRole({ name }: { name: string }): ReactNode {
  return (
    <DeleteDialog
      title={t("Delete the role {name}?", { name })}
      description={t(
        "It is taken from every user, group and role that has it. This cannot be undone; disabling it can.",
      )}
      confirmLabel={t("Delete role")}
      success={t("Role deleted")}
      onConfirm={() => deleteRoleAction({ name })}
      preview={() => previewRoleAction({ name, delete: true })}
    />
  );
}
