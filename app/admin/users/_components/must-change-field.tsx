import type { ReactNode } from "react";
import { SwitchField } from "@/components/form/fields";

export function MustChangeField({ hint = "So that only they know it." }: { hint?: string }): ReactNode {
  return <SwitchField name="mustChangePassword" label="Must change at next sign-in" hint={hint} />;
}
