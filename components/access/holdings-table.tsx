"use client";

import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { DataTable, type Column, type Filter } from "@/components/data-table/data-table";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import type { Page } from "@/lib/contracts/fields";
import { SCOPE_LABELS } from "@/lib/contracts/roles";
import { Chain } from "./chain";
import type { Holding } from "./holding-rows";

function what({ kind, name, label, scope }: Holding): ReactNode {
  return (
    <div className="min-w-32 wrap-anywhere">
      <p className="flex flex-wrap items-center gap-x-2 font-medium">
        {name}
        {kind === "role" && <Badge tone="accent">Role</Badge>}
      </p>
      <p className="text-[13px] text-muted">
        {[label, scope && `Scope: ${SCOPE_LABELS[scope]}`].filter(Boolean).join(" · ")}
      </p>
    </div>
  );
}

function how({ chains, otherRoles }: Holding): ReactNode {
  return (
    <div className="space-y-1.5">
      {chains.map((steps, index) => (
        <Chain key={index} steps={steps} />
      ))}
      {otherRoles.length > 0 && (
        <details className="text-[13px] wrap-anywhere text-muted">
          <summary className="cursor-pointer">and {otherRoles.length} more</summary>
          {otherRoles.join(", ")}
        </details>
      )}
    </div>
  );
}

const COLUMNS: Column<Holding>[] = [
  {
    id: "name",
    header: "Role or permission",
    className: "w-2/5",
    cell: (holding) => (
      <>
        {what(holding)}
        <div className="mt-1.5 sm:hidden">{how(holding)}</div>
      </>
    ),
  },
  { id: "from", header: "Comes from", hideBelow: "sm", cell: how },
];

const KIND: Filter = {
  key: "kind",
  label: "Show",
  options: [
    { value: "role", label: "Roles" },
    { value: "permission", label: "Permissions" },
  ],
};

export function HoldingsTable({ data }: { data: Page<Holding> }): ReactNode {
  return (
    <DataTable
      label="Effective access"
      search="Search access"
      data={data}
      columns={COLUMNS}
      filters={[KIND]}
      rowId={({ kind, name }) => `${kind} ${name}`}
      empty={
        <EmptyState
          icon={<KeyRound />}
          title="No roles or permissions"
          description="They come from being given a role, or from joining a group that has one."
        />
      }
    />
  );
}
