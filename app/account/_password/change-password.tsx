"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { useActionForm } from "@/components/form/use-action-form";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { t } from "@/lib/language";
import { changePasswordAction } from "./actions";

export function ChangePassword({ username }: { username: string }): ReactNode {
  const form = useActionForm({
    values: { currentPassword: "", newPassword: "" },
    action: changePasswordAction,
    success: t("Password changed"),
  });
  return (
    <Form form={form}>
      {/* Tells a password manager which of its entries to update. */}
      <input hidden readOnly autoComplete="username" value={username} />
      <Card
        split
        title={t("Password")}
        description={t("Changing it signs you out everywhere but here.")}
        footer={
          <Button type="submit" variant="primary" pending={form.pending}>
            {t("Change password")}
          </Button>
        }
      >
        <div className="flex max-w-md flex-col gap-5">
          <TextField
            name="currentPassword"
            label={t("Current password")}
            type="password"
            autoComplete="current-password"
            required
          />
          <TextField
            name="newPassword"
            label={t("New password")}
            type="password"
            autoComplete="new-password"
            required
            hint={t("A few unrelated words make a good one.")}
          />
        </div>
      </Card>
    </Form>
  );
}
