"use client";

import { ScrollText, X } from "lucide-react";
import type { ReactNode } from "react";
import { type Column, DataTable, type Filter } from "@/components/data-table/data-table";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import { AUDIT_ACTIONS, AUDIT_TARGETS, type AuditEntryView } from "@/lib/contracts/audit";
import type { Page } from "@/lib/contracts/fields";
import { EntryDetails } from "./entry-details";
import { ActorFilter, DayFilter } from "./filter-inputs";
import { actorLabel, viaLabel } from "./labels";

const COLUMNS: Column<AuditEntryView>[] = [
  {
    id: "at",
    className: "sm:w-44",
    header: "When",
    sortable: "desc",
    cell: (entry) => (
      <span className="text-muted">
        <Time value={entry.at} />
      </span>
    ),
  },
  {
    id: "actor",
    header: "Who",
    cell: (entry) => (
      <span className={entry.actor ? "font-medium wrap-anywhere" : "text-muted"}>{actorLabel(entry)}</span>
    ),
  },
  { id: "action", header: "What", cell: (entry) => <EntryDetails entry={entry} /> },
  {
    id: "address",
    header: "From",
    hideBelow: "md",
    cell: (entry) => <span className="text-muted tabular-nums">{entry.address ?? "—"}</span>,
  },
  {
    id: "via",
    header: "Via",
    hideBelow: "md",
    cell: (entry) => <span className="text-muted">{viaLabel(entry)}</span>,
  },
];

const FILTERS: Filter[] = [
  {
    key: "action",
    label: "Action",
    options: Object.entries(AUDIT_ACTIONS).map(([value, label]) => ({ value, label })),
  },
  {
    key: "targetType",
    label: "Target",
    options: AUDIT_TARGETS.map((value) => ({ value, label: value.charAt(0).toUpperCase() + value.slice(1) })),
  },
  { key: "actor", render: (value, onChange) => <ActorFilter {...{ value, onChange }} /> },
  { key: "from", render: (value, onChange) => <DayFilter label="From" {...{ value, onChange }} /> },
  { key: "to", render: (value, onChange) => <DayFilter label="To" end {...{ value, onChange }} /> },
];

export function AuditTable({ data }: { data: Page<AuditEntryView> }): ReactNode {
  const oneTarget: Filter = {
    key: "targetId",
    render: (id, onChange) =>
      id && (
        <Button icon={<X />} className="max-w-full" title="Remove this filter" onClick={() => onChange(null)}>
          <span className="truncate">
            Only {data.items.find((entry) => entry.targetId === id)?.targetName ?? id}
          </span>
        </Button>
      ),
  };
  return (
    <DataTable
      label="Audit log"
      search="Search the log"
      data={data}
      columns={COLUMNS}
      rowId={(entry) => String(entry.id)}
      defaultSort={{ id: "at", desc: true }}
      filters={[...FILTERS, oneTarget]}
      empty={
        <EmptyState
          icon={<ScrollText />}
          title="Nothing has been recorded yet"
          description="Changes and sign-ins within your scope show here as they happen."
        />
      }
    />
  );
}
