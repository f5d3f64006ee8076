"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { FormDialog } from "@/components/form/form-dialog";
import { Button } from "@/components/ui/button";
import { createAppAction } from "../actions";
import { splitUrls, UrlsField } from "./urls-field";

export function NewApp({ mayEditUrls }: { mayEditUrls: boolean }): ReactNode {
  const router = useRouter();
  return (
    <FormDialog
      linked
      title="New app"
      description="It lets nobody in until you add rules."
      trigger={
        <Button variant="primary" icon={<Plus />}>
          New app
        </Button>
      }
      values={{ name: "", label: "", urls: "" }}
      action={(values) => createAppAction({ ...values, urls: splitUrls(values.urls) })}
      submitLabel="Create app"
      success="App created"
      onSuccess={(app) => router.push(`/admin/apps/${encodeURIComponent(app.name)}`)}
    >
      <TextField name="name" label="Name" required hint="Scripts use it, so it cannot be changed later." />
      <TextField name="label" label="Label" optional />
      {mayEditUrls ? (
        <UrlsField editable />
      ) : (
        <p className="text-muted">An administrator can add its base URLs later.</p>
      )}
    </FormDialog>
  );
}
