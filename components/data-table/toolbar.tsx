"use client";

import { clsx } from "clsx";
import { Fragment, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { Option } from "@/components/ui/option";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import { t } from "@/lib/language";
import type { TableQuery } from "./use-table-query";

/** `key` is the query parameter. Give `options` for a select, or `render` for any other control. */
export type Filter =
  | { key: string; label: string; options: readonly Option[] }
  | { key: string; render: (value: string, onChange: (value: string | null) => void) => ReactNode };

/** Two to a line on a phone. */
export const FILTER_WIDTH = "max-sm:min-w-0 max-sm:grow max-sm:basis-2/5";

interface ToolbarProps {
  query: TableQuery;
  search: string | false;
  filters: readonly Filter[];
}

export function Toolbar({ query, search, filters }: ToolbarProps): ReactNode {
  return (
    <>
      {search && (
        <SearchInput
          label={search}
          value={query.get("q")}
          onChange={(q) => query.set({ q }, { typing: true })}
          pending={query.pending}
        />
      )}
      {filters.map((filter) => {
        const value = query.get(filter.key);
        const change = (next: string | null): void => query.set({ [filter.key]: next ?? "" });
        if ("render" in filter) return <Fragment key={filter.key}>{filter.render(value, change)}</Fragment>;
        const known = !value || filter.options.some((option) => option.value === value);
        return (
          <Select
            key={filter.key}
            aria-label={filter.label}
            placeholder={t("{filter}: all", { filter: filter.label })}
            options={known ? filter.options : [...filter.options, { value }]}
            value={value}
            onChange={(event) => change(event.target.value)}
            className={clsx(FILTER_WIDTH, "sm:max-w-52", !value && "*:text-muted")}
          />
        );
      })}
      {query.filtered && (
        <Button variant="ghost" onClick={query.clear}>
          {t("Reset")}
        </Button>
      )}
    </>
  );
}
