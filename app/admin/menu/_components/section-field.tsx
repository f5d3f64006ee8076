"use client";

import type { ReactNode } from "react";
import { SelectField } from "@/components/form/fields";
import type { Option } from "@/components/ui/option";
import { t } from "@/lib/language";

export function SectionField({ sections }: { sections: readonly Option[] }): ReactNode {
  return (
    <SelectField
      name="parentId"
      label={t("Section")}
      placeholder={t("None (top level)")}
      options={sections}
    />
  );
}
