"use client";

import type { ReactNode } from "react";
import { SwitchField } from "@/components/form/fields";
import { FormDialog } from "@/components/form/form-dialog";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Cell, HeaderCell, Table, TableHead, TableRow } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import type { SigningKeyView } from "@/lib/contracts/oauth";
import { rotateSigningKeyAction } from "../actions";

function RotateKey(): ReactNode {
  return (
    <FormDialog
      title="Rotate the signing key?"
      description="A new key signs from now on. The old one stays published for a day, until all that it signed has expired."
      trigger={<Button>Rotate key</Button>}
      values={{ dropOld: false }}
      action={rotateSigningKeyAction}
      submitLabel="Rotate key"
      success="Signing key rotated"
    >
      <SwitchField
        name="dropOld"
        label="Withdraw the old keys now"
        hint="For a key that has leaked. Every JWT that they signed stops verifying, in every application."
      />
    </FormDialog>
  );
}

export function SigningKeys({ keys }: { keys: SigningKeyView[] }): ReactNode {
  return (
    <Card
      flush
      title="Signing keys"
      description="They sign ID tokens and JWT access tokens. Applications fetch the public halves by themselves."
      actions={<RotateKey />}
    >
      <Table label="Signing keys">
        <TableHead>
          <HeaderCell>Key ID</HeaderCell>
          <HeaderCell hideBelow="md">Algorithm</HeaderCell>
          <HeaderCell hideBelow="sm">Created</HeaderCell>
          <HeaderCell>Status</HeaderCell>
        </TableHead>
        <tbody>
          {keys.map(({ kid, algorithm, createdAt, publishedUntil }) => (
            <TableRow key={kid}>
              <Cell className="font-mono text-[13px] wrap-anywhere">{kid}</Cell>
              <Cell hideBelow="md">{algorithm}</Cell>
              <Cell hideBelow="sm">
                <Time value={createdAt} />
              </Cell>
              <Cell>
                {publishedUntil ? (
                  <span className="text-muted">
                    Replaced, expires <Time value={publishedUntil} />
                  </span>
                ) : (
                  <Badge dot tone="success">
                    Signing
                  </Badge>
                )}
              </Cell>
            </TableRow>
          ))}
        </tbody>
      </Table>
    </Card>
  );
}
