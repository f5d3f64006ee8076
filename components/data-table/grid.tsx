"use client";

import type { RowData } from "@tanstack/react-table";
import { clsx } from "clsx";
import { ArrowDown, ArrowUp, ChevronsUpDown } from "lucide-react";
import type { MouseEvent, ReactNode } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Cell, HeaderCell, Table, TableHead, TableRow } from "@/components/ui/table";
import { t } from "@/lib/language";
import type { Column, Rows } from "./use-rows";

const DIRECTIONS = {
  asc: { aria: "ascending", icon: <ArrowUp className="size-3.5" /> },
  desc: { aria: "descending", icon: <ArrowDown className="size-3.5" /> },
  none: { aria: undefined, icon: <ChevronsUpDown className="size-3.5 opacity-60" /> },
} as const;

/** Only a shortcut for the pointer: the keyboard reaches the link itself. */
function openRow({ currentTarget: row, target, ctrlKey, metaKey }: MouseEvent<HTMLElement>): void {
  // React also bubbles clicks here from the row's dialogs, which lie elsewhere in the page.
  if (!(target instanceof Element) || !row.contains(target)) return;
  const isControl = target.closest("a, button, td:not([data-opens]):has(button, input)");
  if (isControl || getSelection()?.toString()) return;
  const click = new globalThis.MouseEvent("click", { bubbles: true, cancelable: true, ctrlKey, metaKey });
  row.querySelector("[data-opens] :is(a, button)")?.dispatchEvent(click);
}

interface GridProps<Item extends RowData> {
  label: string;
  table: Rows<Item>;
  columns: readonly Column<Item>[];
  /** Names each row's checkbox. Without it there are none. */
  rowLabel?: (item: Item) => string;
}

export function Grid<Item extends RowData>({ label, table, columns, rowLabel }: GridProps<Item>): ReactNode {
  const all = table.getIsAllPageRowsSelected();
  return (
    <Table label={label}>
      <TableHead>
        {rowLabel && (
          <HeaderCell className="w-0 pr-0!">
            <Checkbox
              label={<span className="sr-only">{t("Select all on this page")}</span>}
              checked={all}
              indeterminate={!all && table.getIsSomePageRowsSelected()}
              onChange={() => table.toggleAllPageRowsSelected(!all)}
            />
          </HeaderCell>
        )}
        {columns.map(({ id, header, hideHeader, hideBelow, className }) => {
          const column = table.getColumn(id);
          const direction = DIRECTIONS[column?.getIsSorted() || "none"];
          return (
            <HeaderCell key={id} aria-sort={direction.aria} hideBelow={hideBelow} className={className}>
              {column?.getCanSort() ? (
                <button
                  type="button"
                  onClick={() => column.toggleSorting()}
                  className={clsx(
                    "inline-flex h-7 items-center gap-1 rounded-sm hover:text-ink",
                    direction.aria && "text-ink",
                  )}
                >
                  {header}
                  {direction.icon}
                </button>
              ) : (
                <span className={clsx(hideHeader && "sr-only")}>{header}</span>
              )}
            </HeaderCell>
          );
        })}
      </TableHead>
      <tbody>
        {table.getRowModel().rows.map((row) => (
          <TableRow
            key={row.id}
            onClick={openRow}
            className={clsx("has-data-opens:cursor-pointer", row.getIsSelected() && "bg-accent-soft/50")}
          >
            {rowLabel && (
              <Cell className="pr-0!">
                <Checkbox
                  aria-label={t("Select {name}", { name: rowLabel(row.original) })}
                  checked={row.getIsSelected()}
                  onChange={row.getToggleSelectedHandler()}
                />
              </Cell>
            )}
            {columns.map(({ id, cell, opens, hideBelow, className }) => (
              <Cell key={id} data-opens={opens} hideBelow={hideBelow} className={className}>
                {cell(row.original)}
              </Cell>
            ))}
          </TableRow>
        ))}
      </tbody>
    </Table>
  );
}
