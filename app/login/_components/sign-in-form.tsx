import type { ReactNode } from "react";
import { usernameField } from "@/app/_shell/entry-fields";
import { EntryForm } from "@/components/form/entry-form";
import { t } from "@/lib/language";
import { signInAction } from "../actions";
import { ReturnField } from "./return-field";

interface SignInFormProps {
  callbackUrl: string;
  notice: ReactNode;
  remembers: boolean;
}

export function SignInForm({ callbackUrl, ...form }: SignInFormProps): ReactNode {
  const fields = [
    { ...usernameField(), autoFocus: true },
    { name: "password", label: t("Password"), type: "password", autoComplete: "current-password" },
  ];
  return (
    <EntryForm {...form} action={signInAction} fields={fields} submitLabel={t("Sign in")}>
      <ReturnField callbackUrl={callbackUrl} />
    </EntryForm>
  );
}
