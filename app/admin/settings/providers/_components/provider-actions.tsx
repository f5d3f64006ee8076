"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/form/use-action";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { ProviderView } from "@/lib/contracts/providers";
import { checkProviderAction, deleteProviderAction } from "../actions";
import { EditProvider } from "./provider-dialogs";
import { lostLinks, type Choices } from "./provider-fields";

export function ProviderActions({ provider, ...choices }: Choices & { provider: ProviderView }): ReactNode {
  const { name, label } = provider;
  const check = useAction(checkProviderAction, {
    success: `${label} answers discovery. Only a sign-in proves the client ID and secret.`,
  });
  return (
    <>
      <Button
        size="sm"
        aria-label={`Check ${label}`}
        pending={check.pending}
        onClick={() => check.run({ name })}
      >
        Check
      </Button>
      <EditProvider provider={provider} {...choices} />
      <ConfirmDialog
        title={`Delete ${label}?`}
        description={`${lostLinks(provider)} To keep links, switch the provider off instead.`}
        trigger={
          <Button size="sm" variant="danger-outline" aria-label={`Delete ${label}`}>
            Delete
          </Button>
        }
        confirmLabel="Delete provider"
        success="Provider deleted"
        onConfirm={() => deleteProviderAction({ name })}
      />
    </>
  );
}
