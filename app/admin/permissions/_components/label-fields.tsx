import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { t } from "@/lib/language";

export function LabelFields(): ReactNode {
  return (
    <>
      <TextField
        name="label"
        label={t("Label")}
        hint={t("What it lets someone do, such as Approve invoices.")}
        optional
      />
      <TextField
        name="resourceLabel"
        label={t("Resource label")}
        hint={t("Such as Invoices. All actions of the resource share it.")}
        optional
      />
    </>
  );
}
