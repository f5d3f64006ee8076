import type { ReactNode } from "react";
import { TextareaField } from "@/components/form/fields";
import { t } from "@/lib/language";

export function splitUrls(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

export function UrlsField({ editable }: { editable: boolean }): ReactNode {
  return (
    <TextareaField
      name="urls"
      label={t("Base URLs")}
      optional={editable}
      disabled={!editable}
      spellCheck={false}
      placeholder={editable ? "https://wiki.example.com" : undefined}
      hint={
        editable
          ? t("One on each line. A request belongs to the app with the longest base URL that matches it.")
          : t("Only an administrator can change these.")
      }
    />
  );
}
