"use client";

import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { PasswordInput } from "@/components/ui/password-input";
import { t } from "@/lib/language";
import { Field } from "./field";
import { errorAt, errorOutside, type PlainFormState } from "./plain-form";

/** Asks a signed-in user for their password. The hidden name tells a password manager which one. */
export function OwnPasswordField({
  username,
  state,
  autoFocus,
}: {
  username: string;
  state: PlainFormState;
  autoFocus?: boolean;
}): ReactNode {
  const error = errorOutside(state, ["password"]);
  return (
    <>
      {error && <Alert tone="danger" title={error} />}
      <input hidden readOnly autoComplete="username" value={username} />
      <Field label={t("Password")} error={errorAt(state, "password")}>
        {(control) => (
          <PasswordInput
            {...control}
            name="password"
            autoComplete="current-password"
            autoFocus={autoFocus}
            required
          />
        )}
      </Field>
    </>
  );
}
