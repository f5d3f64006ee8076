"use client";

import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { Select } from "@/components/ui/select";
import type { TableQuery } from "./use-table-query";

const SIZES = [25, 50, 100];

export function Pagination({ query, total }: { query: TableQuery; total: number }): ReactNode {
  const { page, size } = query;
  const [first, last, all] = [(page - 1) * size + 1, page * size, total].map((count) =>
    Math.min(count, total).toLocaleString("en"),
  );
  const sizes = [...new Set([...SIZES, size])].sort((a, b) => a - b);
  const turn = (to: number): void => query.set({ page: to > 1 ? String(to) : "" });
  return (
    <div className="flex flex-wrap items-center gap-2 border-t px-5 py-2.5">
      <p role="status" className="mr-auto text-[13px] text-muted tabular-nums">
        {first}–{last} of {all}
      </p>
      {total > Math.min(size, ...SIZES) && (
        <>
          <Select
            aria-label="Rows per page"
            options={sizes.map((each) => ({ value: String(each), label: `${each} rows` }))}
            value={size}
            onChange={(event) => query.set({ size: event.target.value })}
          />
          <IconButton
            label="Previous page"
            variant="secondary"
            icon={<ChevronLeft />}
            disabled={page <= 1}
            onClick={() => turn(page - 1)}
          />
          <IconButton
            label="Next page"
            variant="secondary"
            icon={<ChevronRight />}
            disabled={page * size >= total}
            onClick={() => turn(page + 1)}
          />
        </>
      )}
    </div>
  );
}
