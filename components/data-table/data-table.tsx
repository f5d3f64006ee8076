"use client";

import type { RowData } from "@tanstack/react-table";
import { clsx } from "clsx";
import { SearchX, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { t } from "@/lib/language";
import { Grid } from "./grid";
import { Pagination } from "./pagination";
import { type Filter, Toolbar } from "./toolbar";
import { type RowsOptions, useRows } from "./use-rows";
import { type TableQuery, useTableQuery } from "./use-table-query";

export { FILTER_WIDTH, type Filter } from "./toolbar";
export type { Column } from "./use-rows";

interface DataTableProps<Item> extends RowsOptions<Item> {
  /** The table's accessible name. */
  label: string;
  /** The search box's placeholder, or false for no box. */
  search?: string | false;
  filters?: readonly Filter[];
  /** Shown while there is nothing at all. */
  empty: ReactNode;
  selection?: {
    rowLabel: (item: Item) => string;
    actions: (selected: Item[], clear: () => void) => ReactNode;
  };
}

/** One page of a list that the server searches, filters and sorts by the URL's query. */
export function DataTable<Item extends RowData>({
  label,
  search = t("Search"),
  filters = [],
  empty,
  selection,
  ...rows
}: DataTableProps<Item>): ReactNode {
  const query = useTableQuery(filters.map((filter) => filter.key));
  const table = useRows(rows, query);
  const { items, total } = rows.data;
  const selected = table.getSelectedRowModel().rows.map((row) => row.original);
  const clear = (): void => table.resetRowSelection(true);
  // A list with nothing in it has nothing to search. Once shown, the toolbar stays, since it may hold the focus.
  const [searchable, setSearchable] = useState(false);
  if (!searchable && (total > 0 || query.filtered)) setSearchable(true);
  return (
    <div className="flex min-w-0 flex-col gap-3">
      <div className="flex flex-wrap items-center gap-2 empty:hidden">
        {searchable && <Toolbar query={query} search={search} filters={filters} />}
      </div>
      <div aria-busy={query.pending} className="panel relative overflow-clip">
        <div
          className={clsx(
            "absolute inset-x-0 top-0 z-10 h-0.5 origin-left animate-progress bg-accent",
            !query.pending && "hidden",
          )}
        />
        {items.length > 0 ? (
          <>
            <Grid label={label} table={table} columns={rows.columns} rowLabel={selection?.rowLabel} />
            <Pagination query={query} total={total} />
          </>
        ) : (
          <div role="status">
            <NoRows query={query} total={total} empty={empty} />
          </div>
        )}
      </div>
      {selection && selected.length > 0 && (
        <div
          role="group"
          aria-label={t("Bulk actions")}
          className="popover sticky bottom-4 z-20 flex flex-wrap items-center gap-2 self-center p-2 pl-4"
        >
          <p role="status" className="mr-2 font-medium tabular-nums">
            {t("{count} selected", { count: selected.length })}
          </p>
          {selection.actions(selected, clear)}
          <IconButton label={t("Clear selection")} icon={<X />} onClick={clear} />
        </div>
      )}
    </div>
  );
}

function NoRows({ query, total, empty }: { query: TableQuery; total: number; empty: ReactNode }): ReactNode {
  if (total > 0) {
    const last = String(Math.ceil(total / query.size));
    return (
      <EmptyState
        title={t("This page is past the end of the list")}
        action={<Button onClick={() => query.set({ page: last })}>{t("Go to the last page")}</Button>}
      />
    );
  }
  // Just after the filters are cleared, the rows on hand are still the filtered ones.
  if (!query.filtered && !query.pending) return empty;
  return (
    <EmptyState
      icon={<SearchX />}
      title={t("No matches")}
      description={t("Try other words, or fewer filters.")}
      action={<Button onClick={query.clear}>{t("Clear search and filters")}</Button>}
    />
  );
}
