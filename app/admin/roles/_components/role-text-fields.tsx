import type { ReactNode } from "react";
import { TextareaField, TextField } from "@/components/form/fields";
import { t } from "@/lib/language";

export function RoleTextFields(): ReactNode {
  return (
    <>
      <TextField name="label" label={t("Label")} optional />
      <TextareaField name="description" label={t("Description")} optional rows={3} />
    </>
  );
}
