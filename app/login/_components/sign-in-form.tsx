"use client";

import { useActionState, useSyncExternalStore, type ReactNode } from "react";
import { Field } from "@/components/form/field";
import { errorAt, errorOutside } from "@/components/form/plain-form";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Input } from "@/components/ui/input";
import { PasswordInput } from "@/components/ui/password-input";
import { t } from "@/lib/language";
import { withFragment } from "@/lib/transport/web/return-path";
import { signInAction } from "../actions";

export function SignInForm({
  callbackUrl,
  notice,
  remembers,
}: {
  callbackUrl: string;
  notice: ReactNode;
  remembers: boolean;
}): ReactNode {
  const [state, submit] = useActionState(signInAction, {});
  // No server sees the fragment of the URL that was asked for, but the browser carries it here through redirects.
  const fragment = useSyncExternalStore(
    () => () => undefined,
    () => location.hash,
    () => "",
  );
  const error = errorOutside(state, ["username", "password"]);
  return (
    <form action={submit} className="flex flex-col gap-5">
      {error ? <Alert tone="danger" title={error} /> : notice}
      <input type="hidden" name="callbackUrl" value={withFragment(callbackUrl, fragment)} />
      <Field label={t("Username")} error={errorAt(state, "username")}>
        {(control) => (
          <Input
            {...control}
            name="username"
            defaultValue={state.values?.username}
            autoComplete="username"
            autoCapitalize="none"
            spellCheck={false}
            autoFocus
            required
          />
        )}
      </Field>
      <Field label={t("Password")} error={errorAt(state, "password")}>
        {(control) => <PasswordInput {...control} name="password" autoComplete="current-password" required />}
      </Field>
      {remembers && (
        <Checkbox name="remember" label={t("Remember me")} defaultChecked={Boolean(state.values?.remember)} />
      )}
      <Button type="submit" variant="primary">
        {t("Sign in")}
      </Button>
    </form>
  );
}
