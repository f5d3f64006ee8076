"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { FormDialog } from "@/components/form/form-dialog";
import { Button } from "@/components/ui/button";
import { createPermissionAction } from "../actions";
import { LabelFields } from "./label-fields";

export function NewPermission(): ReactNode {
  return (
    <FormDialog
      linked
      title="New permission"
      description="Until a role grants it, only administrators hold it."
      trigger={
        <Button variant="primary" icon={<Plus />}>
          New permission
        </Button>
      }
      values={{ key: "", label: "", resourceLabel: "" }}
      action={createPermissionAction}
      submitLabel="Create permission"
      success={({ key }) => `Permission ${key} created`}
    >
      <TextField
        name="key"
        label="Key"
        hint="A resource and an action, such as invoice:approve. It cannot be changed later."
        spellCheck={false}
        required
      />
      <LabelFields />
    </FormDialog>
  );
}
