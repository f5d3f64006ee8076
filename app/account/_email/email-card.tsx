"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { FormDialog } from "@/components/form/form-dialog";
import { useAction } from "@/components/form/use-action";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { OwnAddressView } from "@/lib/contracts/mail";
import { cancelAddressChangeAction, changeAddressAction, verifyAddressAction } from "./actions";

export function EmailCard({ email, verified, pending }: OwnAddressView): ReactNode {
  const verify = useAction(verifyAddressAction, { success: "Link sent" });
  const cancel = useAction(cancelAddressChangeAction, { success: "Link withdrawn" });
  const title = email ? "Change address" : "Add an address";
  return (
    <Card
      split
      title="Email address"
      description="Where your sign-in codes and password links go."
      footer={
        <>
          {email && !verified && (
            <Button pending={verify.pending} onClick={() => verify.run({})}>
              Verify address
            </Button>
          )}
          <FormDialog
            title={title}
            description="The new address counts once you open the link that is mailed to it."
            size="sm"
            trigger={<Button>{title}</Button>}
            values={{ email: "" }}
            action={changeAddressAction}
            submitLabel="Send link"
            success="Link sent"
          >
            <TextField name="email" type="email" label="New address" autoComplete="email" />
          </FormDialog>
        </>
      }
    >
      {email ? (
        <p className="flex flex-wrap items-center gap-2">
          <span className="font-medium wrap-anywhere">{email}</span>
          <Badge tone={verified ? "success" : "neutral"}>{verified ? "Verified" : "Not verified"}</Badge>
        </p>
      ) : (
        <p className="text-muted">Your account has no address yet.</p>
      )}
      {pending && (
        <Alert
          title={`Check the mail of ${pending}`}
          action={
            <Button size="sm" pending={cancel.pending} onClick={() => cancel.run({})}>
              Withdraw link
            </Button>
          }
        >
          Open the link in it within an hour to confirm the address.
        </Alert>
      )}
    </Card>
  );
}
