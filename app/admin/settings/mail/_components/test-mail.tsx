"use client";

import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { FormDialog } from "@/components/form/form-dialog";
import { Button } from "@/components/ui/button";
import { t } from "@/lib/language";
import { sendTestMailAction } from "../actions";

export function TestMail({ email }: { email: string }): ReactNode {
  return (
    <FormDialog
      title={t("Send a test mail")}
      size="sm"
      trigger={<Button icon={<Send />}>{t("Send a test mail")}</Button>}
      values={{ email }}
      action={sendTestMailAction}
      submitLabel={t("Send")}
      success={t("The mail server accepted the test mail")}
    >
      <TextField name="email" type="email" label={t("Send to")} />
    </FormDialog>
  );
}
