"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { FormDialog } from "@/components/form/form-dialog";
import { NumberField } from "@/components/form/number-field";
import { MultiSelectField } from "@/components/form/picker-fields";
import { Button } from "@/components/ui/button";
import { API_TOKEN_LIMITS, type NewApiTokenView } from "@/lib/contracts/api-tokens";
import { createApiTokenAction, searchOwnPermissionsAction } from "./actions";

const BLANK = { name: "", permissions: [] as string[], expiresInDays: 30 };

const search = (q: string): ReturnType<typeof searchOwnPermissionsAction> =>
  searchOwnPermissionsAction({ q });

export function NewToken({ onCreated }: { onCreated(token: NewApiTokenView): void }): ReactNode {
  return (
    <FormDialog
      title="New API token"
      trigger={
        <Button variant="primary" icon={<Plus />}>
          New token
        </Button>
      }
      values={BLANK}
      action={createApiTokenAction}
      submitLabel="Create token"
      onSuccess={onCreated}
    >
      <TextField name="name" label="Name" required hint="What will use it, such as Nightly report." />
      <MultiSelectField
        name="permissions"
        label="Permissions"
        search={search}
        placeholder="Search your permissions"
        hint="Each counts only while you hold it yourself. A token holds none of your roles."
      />
      <NumberField
        name="expiresInDays"
        label="Expires after"
        unit="days"
        hint={`At most ${API_TOKEN_LIMITS.days}.`}
      />
    </FormDialog>
  );
}
