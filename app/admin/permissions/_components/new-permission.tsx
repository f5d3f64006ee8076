"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { FormDialog } from "@/components/form/form-dialog";
import { Button } from "@/components/ui/button";
import { t } from "@/lib/language";
import { createPermissionAction } from "../actions";
import { LabelFields } from "./label-fields";

export function NewPermission(): ReactNode {
  return (
    <FormDialog
      linked
      title={t("New permission")}
      description={t("Until a role grants it, only administrators hold it.")}
      trigger={
        <Button variant="primary" icon={<Plus />}>
          {t("New permission")}
        </Button>
      }
      values={{ key: "", label: "", resourceLabel: "" }}
      action={createPermissionAction}
      submitLabel={t("Create permission")}
      success={t("Permission created")}
    >
      <TextField
        name="key"
        label={t("Key")}
        hint={t("A resource and an action, such as invoice:approve. It cannot be changed later.")}
        spellCheck={false}
        required
      />
      <LabelFields />
    </FormDialog>
  );
}
