import type { ReactNode } from "react";
import { SwitchField } from "@/components/form/fields";
import { t } from "@/lib/language";

export function MustChangeField({ hint = t("So that only they know it.") }: { hint?: string }): ReactNode {
  return <SwitchField name="mustChangePassword" label={t("Must change at next sign-in")} hint={hint} />;
}
