"use client";

import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { Select } from "@/components/ui/select";
import { t } from "@/lib/language";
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
        {t("{first}–{last} of {all}", { first, last, all })}
      </p>
      {total > Math.min(size, ...SIZES) && (
        <>
          <Select
            aria-label={t("Rows per page")}
            options={sizes.map((each) => ({
              value: String(each),
              label: t("{count} rows", { count: each }),
            }))}
            value={size}
            onChange={(event) => query.set({ size: event.target.value })}
          />
          <IconButton
            label={t("Previous page")}
            variant="secondary"
            icon={<ChevronLeft />}
            disabled={page <= 1}
            onClick={() => turn(page - 1)}
          />
          <IconButton
            label={t("Next page")}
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
