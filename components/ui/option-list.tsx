"use client";

import { clsx } from "clsx";
import { Command } from "cmdk";
import { Check, Search } from "lucide-react";
import { type ReactNode, useState } from "react";
import { t } from "@/lib/language";
import type { Option } from "./option";
import { Spinner } from "./spinner";
import { type OptionSource, useOptions } from "./use-options";

interface OptionListProps extends OptionSource {
  chosen: readonly string[];
  onPick: (option: Option) => void;
}

export function OptionList({ chosen, onPick, ...source }: OptionListProps): ReactNode {
  const [query, setQuery] = useState("");
  const [moved, setMoved] = useState("");
  const { shown, note, loading } = useOptions(source, query);
  const usable = shown.filter((option) => !option.disabled);
  const highlighted = usable.find((option) => option.value === moved) ?? usable[0];
  return (
    <Command
      label={t("Search the options")}
      shouldFilter={false}
      vimBindings={false}
      value={highlighted?.value ?? ""}
      onValueChange={setMoved}
      className="flex min-h-0 flex-col"
    >
      <div className="flex items-center gap-2 border-b px-3 text-muted">
        {loading ? <Spinner /> : <Search className="size-4 shrink-0" />}
        <Command.Input
          value={query}
          onValueChange={setQuery}
          maxLength={200}
          placeholder={t("Search…")}
          className="h-10 w-full text-base text-ink outline-none placeholder:text-muted sm:text-sm"
        />
      </div>
      <Command.List
        label={t("Options")}
        className={clsx("max-h-64 scroll-py-1 overflow-y-auto", shown.length > 0 && "p-1")}
      >
        {shown.map((option) => (
          <Command.Item
            key={option.value}
            value={option.value}
            disabled={option.disabled}
            aria-checked={chosen.includes(option.value)}
            onSelect={() => onPick(option)}
            className="group flex cursor-pointer items-center gap-2 rounded-md px-2 py-1.5 aria-disabled:cursor-not-allowed aria-disabled:text-muted aria-selected:bg-accent-soft aria-selected:text-accent"
          >
            <span className="min-w-0 flex-1 wrap-anywhere">
              {option.label ?? option.value}
              {option.hint && <span className="block text-xs text-muted">{option.hint}</span>}
            </span>
            <Check className="invisible size-4 shrink-0 text-accent group-aria-checked:visible" />
          </Command.Item>
        ))}
      </Command.List>
      <p
        role="status"
        className={clsx("text-xs text-muted", note && "px-3 py-2.5", note && shown.length > 0 && "border-t")}
      >
        {note}
      </p>
    </Command>
  );
}
