"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/form/use-action";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { t } from "@/lib/language";
import { startProviderLinkAction, unlinkOwnIdentityAction } from "./actions";

interface Props {
  provider: string;
  label: string;
}

export function LinkButton({ provider, label }: Props): ReactNode {
  const { run, pending } = useAction(startProviderLinkAction, { onSuccess: (url) => location.assign(url) });
  return (
    <Button
      size="sm"
      aria-label={t("Link {label}", { label })}
      pending={pending}
      onClick={() => run({ provider })}
    >
      {t("Link")}
    </Button>
  );
}

export function UnlinkButton({ provider, label }: Props): ReactNode {
  return (
    <ConfirmDialog
      title={t("Unlink {label}?", { label })}
      description={t("You cannot sign in with {label} until it is linked again. Your sessions go on.", {
        label,
      })}
      trigger={
        <Button size="sm" aria-label={t("Unlink {label}", { label })}>
          {t("Unlink")}
        </Button>
      }
      confirmLabel={t("Unlink")}
      success={t("{label} unlinked", { label })}
      onConfirm={() => unlinkOwnIdentityAction({ provider })}
    />
  );
}
