"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { IdentityView } from "@/lib/contracts/providers";
import { unlinkUserIdentityAction } from "./actions";

interface Props {
  id: string;
  username: string;
  identity: IdentityView;
}

export function UnlinkIdentity({ id, username, identity: { provider, providerLabel } }: Props): ReactNode {
  const trigger = (
    <Button size="sm" variant="danger-outline" aria-label={`Unlink ${providerLabel}`}>
      Unlink
    </Button>
  );
  return (
    <ConfirmDialog
      trigger={trigger}
      title={`Unlink ${username} from ${providerLabel}?`}
      description="If it is their only way to sign in, give them a password too. Their sessions go on, and a provider that links by address links them again at their next sign-in."
      onConfirm={() => unlinkUserIdentityAction({ id, provider })}
      confirmLabel="Unlink"
      success="Identity unlinked"
    />
  );
}
