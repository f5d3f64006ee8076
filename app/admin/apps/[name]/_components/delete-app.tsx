"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { AppView } from "@/lib/contracts/apps";
import { deleteAppAction } from "../../actions";
import { counted } from "./rule-draft";

export function DeleteApp({ app, administrator }: { app: AppView; administrator: boolean }): ReactNode {
  const { name, urls, ruleCount } = app;
  if (urls.length > 0 && !administrator)
    return (
      <Card
        title="Delete this app"
        description="Only an administrator can delete an app that has base URLs."
      />
    );
  const affected =
    urls.length > 0
      ? `Everyone who visits ${urls.join(" or ")} is then refused, unless another app's base URL matches.`
      : "Access checks that name it will then fail.";
  return (
    <Card
      title="Delete this app"
      description="Its rules go with it. This cannot be undone."
      actions={
        <ConfirmDialog
          trigger={<Button variant="danger-outline">Delete app</Button>}
          title={`Delete ${name}?`}
          description={`This deletes the app and its ${counted(ruleCount, "rule")}. ${affected}`}
          confirmLabel="Delete app"
          onConfirm={() => deleteAppAction({ name })}
        />
      }
    />
  );
}
