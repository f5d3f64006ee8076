"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { AppView } from "@/lib/contracts/apps";
import { listOf, t } from "@/lib/language";
import { deleteAppAction } from "../../actions";
import { countedRules } from "./rule-draft";

export function DeleteApp({ app, administrator }: { app: AppView; administrator: boolean }): ReactNode {
  const { name, urls, ruleCount } = app;
  if (urls.length > 0 && !administrator)
    return (
      <Card
        title={t("Delete this app")}
        description={t("Only an administrator can delete an app that has base URLs.")}
      />
    );
  const affected =
    urls.length > 0
      ? t("Everyone who visits {urls} is then refused, unless another app's base URL matches.", {
          urls: listOf(urls, "disjunction"),
        })
      : t("Access checks that name it will then fail.");
  return (
    <Card
      title={t("Delete this app")}
      description={t("Its rules go with it. This cannot be undone.")}
      actions={
        <ConfirmDialog
          trigger={<Button variant="danger-outline">{t("Delete app")}</Button>}
          title={t("Delete {name}?", { name })}
          description={t("This deletes the app and its {rules}. {affected}", {
            rules: countedRules(ruleCount),
            affected,
          })}
          confirmLabel={t("Delete app")}
          onConfirm={() => deleteAppAction({ name })}
        />
      }
    />
  );
}
