"use client";

import { useActionState, type ReactNode } from "react";
import { Field } from "@/components/form/field";
import { errorAt, errorOutside } from "@/components/form/plain-form";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { PasswordInput } from "@/components/ui/password-input";
import { t } from "@/lib/language";
import { setUpAction } from "../actions";

export function SetUpForm({ token }: { token: string }): ReactNode {
  const [state, submit] = useActionState(setUpAction, { values: { username: "admin" } });
  const error = errorOutside(state, ["username", "password", "repeat"]);
  return (
    <form action={submit} className="flex flex-col gap-5">
      {error && <Alert tone="danger" title={error} />}
      <input type="hidden" name="token" value={token} />
      <Field label={t("Username")} error={errorAt(state, "username")}>
        {(control) => (
          <Input
            {...control}
            name="username"
            defaultValue={state.values?.username}
            autoComplete="username"
            required
          />
        )}
      </Field>
      <Field
        label={t("Password")}
        hint={t("At least 8 characters. A few unrelated words work well.")}
        error={errorAt(state, "password")}
      >
        {(control) => (
          <PasswordInput {...control} name="password" autoComplete="new-password" autoFocus required />
        )}
      </Field>
      <Field label={t("Repeat the password")} error={errorAt(state, "repeat")}>
        {(control) => <PasswordInput {...control} name="repeat" autoComplete="new-password" required />}
      </Field>
      <Button type="submit" variant="primary">
        {t("Create administrator")}
      </Button>
    </form>
  );
}
