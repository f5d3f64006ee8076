"use client";

import type { ReactNode } from "react";
import { DeleteDialog } from "@/components/access/delete-dialog";
import { t } from "@/lib/language";
import { deleteClientAction } from "../../actions";

export function DeleteClient({ clientId }: { clientId: string }): ReactNode {
  return (
    <DeleteDialog
      title={t("Delete the client {clientId}?", { clientId })}
      description={t(
        "Nobody can sign in to it any more. Its secret, its tokens and everyone's consent to it end with it. This cannot be undone; disabling it can.",
      )}
      confirmLabel={t("Delete client")}
      success={t("Client deleted")}
      onConfirm={() => deleteClientAction({ clientId })}
    />
  );
}
