import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";

export function LabelFields(): ReactNode {
  return (
    <>
      <TextField
        name="label"
        label="Label"
        hint="What it lets someone do, such as Approve invoices."
        optional
      />
      <TextField
        name="resourceLabel"
        label="Resource label"
        hint="Such as Invoices. All actions of the resource share it."
        optional
      />
    </>
  );
}
