"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { t } from "@/lib/language";
import { resetSecondFactorAction } from "./actions";

export function ResetSecondFactor({ id, username }: { id: string; username: string }): ReactNode {
  return (
    <ConfirmDialog
      title={t("Reset the second factor of {username}?", { username })}
      description={t(
        "Their app and recovery codes stop working, and their sessions end. Whoever has their password can then sign in, so make sure that it is they who ask.",
      )}
      trigger={<Button variant="danger-outline">{t("Reset second factor")}</Button>}
      confirmLabel={t("Reset second factor")}
      success={t("Second factor reset")}
      onConfirm={() => resetSecondFactorAction({ id })}
    />
  );
}
