"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/form/use-action";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { startProviderLinkAction, unlinkOwnIdentityAction } from "./actions";

interface Props {
  provider: string;
  label: string;
}

export function LinkButton({ provider, label }: Props): ReactNode {
  const { run, pending } = useAction(startProviderLinkAction, { onSuccess: (url) => location.assign(url) });
  return (
    <Button size="sm" aria-label={`Link ${label}`} pending={pending} onClick={() => run({ provider })}>
      Link
    </Button>
  );
}

export function UnlinkButton({ provider, label }: Props): ReactNode {
  return (
    <ConfirmDialog
      title={`Unlink ${label}?`}
      description={`You cannot sign in with ${label} until it is linked again. Your sessions go on.`}
      trigger={
        <Button size="sm" aria-label={`Unlink ${label}`}>
          Unlink
        </Button>
      }
      confirmLabel="Unlink"
      success={`${label} unlinked`}
      onConfirm={() => unlinkOwnIdentityAction({ provider })}
    />
  );
}
