"use client";

import type { ReactNode } from "react";
import { SelectField } from "@/components/form/fields";
import type { Option } from "@/components/ui/option";

export function SectionField({ sections }: { sections: readonly Option[] }): ReactNode {
  return <SelectField name="parentId" label="Section" placeholder="None (top level)" options={sections} />;
}
