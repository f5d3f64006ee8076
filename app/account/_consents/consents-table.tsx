"use client";

import { Plug } from "lucide-react";
import type { ReactNode } from "react";
import { DataTable, type Column } from "@/components/data-table/data-table";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import type { Page } from "@/lib/contracts/fields";
import { describeScope, type ConsentView } from "@/lib/contracts/oauth";
import { withdrawConsentAction } from "./actions";

function Withdraw({ consent: { clientId, label } }: { consent: ConsentView }): ReactNode {
  const name = label ?? clientId;
  return (
    <ConfirmDialog
      title={`Withdraw your consent to ${name}?`}
      description="Its tokens for your account are revoked, and it must ask you again. It keeps whatever it has already stored about you."
      trigger={
        <Button size="sm" aria-label={`Withdraw consent to ${name}`}>
          Withdraw
        </Button>
      }
      confirmLabel="Withdraw consent"
      success="Consent withdrawn"
      onConfirm={() => withdrawConsentAction({ clientId })}
    />
  );
}

const columns: Column<ConsentView>[] = [
  {
    id: "client",
    header: "Application",
    cell: ({ clientId, label, scopes }) => (
      <div className="wrap-anywhere">
        <p className="font-medium">{label ?? clientId}</p>
        <p className="text-[13px] text-muted">
          {scopes.map((scope) => describeScope(scope) ?? scope).join(" · ")}
        </p>
      </div>
    ),
  },
  { id: "granted", header: "Allowed", hideBelow: "sm", cell: ({ grantedAt }) => <Time value={grantedAt} /> },
  { id: "actions", header: "Consent", className: "w-0", cell: (consent) => <Withdraw consent={consent} /> },
];

export function ConsentsTable({ data }: { data: Page<ConsentView> }): ReactNode {
  return (
    <DataTable
      label="Applications that you have allowed"
      search="Search applications"
      data={data}
      columns={columns}
      rowId={(consent) => consent.clientId}
      empty={
        <EmptyState
          icon={<Plug />}
          title="You have not allowed any application"
          description="When one asks to use your account and you agree, it is listed here. Those that an administrator has approved for everyone do not ask."
        />
      }
    />
  );
}
