"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/form/use-action";
import { Button } from "@/components/ui/button";
import { t } from "@/lib/language";
import { hideChecklistAction } from "../actions";

export function HideChecklist(): ReactNode {
  const { run, pending } = useAction(hideChecklistAction);
  return (
    <Button variant="ghost" size="sm" pending={pending} onClick={() => run({})}>
      {t("Hide the checklist")}
    </Button>
  );
}
