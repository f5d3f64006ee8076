import type { ReactNode } from "react";
import { TextareaField, TextField } from "@/components/form/fields";

export function RoleTextFields(): ReactNode {
  return (
    <>
      <TextField name="label" label="Label" optional />
      <TextareaField name="description" label="Description" optional rows={3} />
    </>
  );
}
