import type { ReactNode } from "react";
import { LinesField } from "@/components/form/lines-field";
import { t } from "@/lib/language";

export function UrlsField({ editable }: { editable: boolean }): ReactNode {
  return (
    <LinesField
      name="urls"
      label={t("Base URLs")}
      optional={editable}
      disabled={!editable}

      placeholder={editable ? "https://wiki.example.com" : undefined}
      hint={
        editable
          ? t("One on each line. A request belongs to the app with the longest base URL that matches it.")
          : t("Only an administrator can change these.")
      }
    />
  );
}
