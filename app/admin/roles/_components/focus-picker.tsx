"use client";

import type { ReactNode } from "react";
import { useTableQuery } from "@/components/data-table/use-table-query";
import { Combobox } from "@/components/ui/combobox";
import type { Option } from "@/components/ui/option";
import { t } from "@/lib/language";

export function FocusPicker({ options, focus }: { options: Option[]; focus: string | null }): ReactNode {
  const query = useTableQuery(["focus"]);
  return (
    <div className="w-64 max-w-full">
      <Combobox
        clearable
        aria-label={t("Focus on a role")}
        placeholder={t("Focus on a role")}
        options={options}
        value={focus}
        onChange={(name) => query.set({ focus: name ?? "" })}
      />
    </div>
  );
}
