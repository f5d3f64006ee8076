import {
  type ReactTable,
  type RowData,
  type RowSelectionState,
  rowSelectionFeature,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import { type ReactNode, useMemo, useState } from "react";
import type { CellLayout } from "@/components/ui/table";
import type { TableQuery } from "./use-table-query";

export interface Column<Item> extends CellLayout {
  /** For a sortable column, the value of `sort`. */
  id: string;
  header: string;
  /** Keeps the header for screen readers only. */
  hideHeader?: boolean;
  /** `"desc"` sorts downwards on the first click, as suits dates. */
  sortable?: boolean | "desc";
  /** A click anywhere on the row then presses this cell's link or button. */
  opens?: boolean;
  cell: (item: Item) => ReactNode;
}

export interface RowsOptions<Item> {
  data: { items: Item[]; total: number };
  columns: readonly Column<Item>[];
  rowId: (item: Item) => string;
  /** How the server sorts when the URL does not say. */
  defaultSort?: { id: string; desc?: boolean };
}

const features = tableFeatures({ rowSelectionFeature, rowSortingFeature });

export type Rows<Item extends RowData> = ReactTable<typeof features, Item>;

export function useRows<Item extends RowData>(
  { data, columns, rowId, defaultSort }: RowsOptions<Item>,
  query: TableQuery,
): Rows<Item> {
  // A selection belongs to one query, so that no bulk action reaches rows that are out of sight.
  const [selection, setSelection] = useState<{ key: string; rows: RowSelectionState }>({
    key: query.key,
    rows: {},
  });
  if (selection.key !== query.key) setSelection({ key: query.key, rows: {} });

  const id = query.get("sort") || defaultSort?.id;
  const order = query.get("order");
  const desc = order ? order === "desc" : !query.get("sort") && defaultSort?.desc === true;
  const sorting = useMemo(() => (id ? [{ id, desc }] : []), [id, desc]);
  const definitions = useMemo(
    () =>
      columns.map((column) => ({
        id: column.id,
        // TanStack sorts only columns with an accessor, even when the server does the sorting.
        accessorFn: (item: Item) => item,
        enableSorting: Boolean(column.sortable),
        sortDescFirst: column.sortable === "desc",
      })),
    [columns],
  );

  return useTable({
    features,
    data: data.items,
    columns: definitions,
    getRowId: rowId,
    manualSorting: true,
    enableMultiSort: false,
    enableSortingRemoval: false,
    state: { sorting, rowSelection: selection.rows },
    onRowSelectionChange: (next) =>
      setSelection(({ key, rows }) => ({ key, rows: typeof next === "function" ? next(rows) : next })),
    onSortingChange(next) {
      const [sort] = typeof next === "function" ? next(sorting) : next;
      if (sort) query.set({ sort: sort.id, order: sort.desc ? "desc" : "asc" });
    },
  });
}
