"use client";

import { useActionState, type ReactNode } from "react";
import { OwnPasswordField } from "@/components/form/own-password-field";
import { Button } from "@/components/ui/button";
import { t } from "@/lib/language";
import { confirmAndContinueAction } from "../actions";

export function ConfirmForm({ username, callbackUrl }: { username: string; callbackUrl: string }): ReactNode {
  const [state, submit] = useActionState(confirmAndContinueAction, {});
  return (
    <form action={submit} className="flex flex-col gap-5">
      <input type="hidden" name="callbackUrl" value={callbackUrl} />
      <OwnPasswordField username={username} state={state} autoFocus />
      <Button type="submit" variant="primary">
        {t("Confirm")}
      </Button>
    </form>
  );
}
