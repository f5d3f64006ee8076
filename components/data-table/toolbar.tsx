"use client";

import { Search } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import type { Option } from "@/components/ui/option";
import { Select } from "@/components/ui/select";
import { Spinner } from "@/components/ui/spinner";
import { t } from "@/lib/language";
import type { TableQuery } from "./use-table-query";

/** `key` is the query parameter. Give `options` for a select, or `render` for any other control. */
export type Filter =
  | { key: string; label: string; options: readonly Option[] }
  | { key: string; render: (value: string, onChange: (value: string | null) => void) => ReactNode };

interface ToolbarProps {
  query: TableQuery;
  search: string | false;
  filters: readonly Filter[];
}

export function Toolbar({ query, search, filters }: ToolbarProps): ReactNode {
  return (
    <>
      {search && (
        <div className="relative w-full sm:w-64">
          <span className="pointer-events-none absolute top-2.5 left-3 text-muted">
            {query.pending ? <Spinner /> : <Search className="size-4" />}
          </span>
          <Input
            type="search"
            aria-label={search}
            placeholder={search}
            maxLength={200}
            className="pl-9"
            value={query.get("q")}
            onChange={(event) => query.set({ q: event.target.value }, { typing: true })}
          />
        </div>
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
            className="max-w-52"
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
