"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { ClientView } from "@/lib/contracts/clients";
import { t } from "@/lib/language";
import { deleteClientAction } from "../../actions";

export function DeleteClient({ client: { clientId } }: { client: ClientView }): ReactNode {
  const confirmation = (
    <ConfirmDialog
      trigger={<Button variant="danger-outline">{t("Delete client")}</Button>}
      title={t("Delete {clientId}?", { clientId })}
      description={t(
        "Nobody can sign in to it any more. Its secret, its tokens and everyone's consent to it end with it.",
      )}
      confirmLabel={t("Delete client")}
      onConfirm={() => deleteClientAction({ clientId })}
    />
  );
  return (
    <Card
      title={t("Delete this client")}
      description={t("This cannot be undone. To stop it for a while, disable it instead.")}
      actions={confirmation}
    />
  );
}
