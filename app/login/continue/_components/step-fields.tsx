import type { ReactNode } from "react";
import { Field } from "@/components/form/field";
import { errorAt, type PlainFormState } from "@/components/form/plain-form";
import { Input } from "@/components/ui/input";
import { PasswordInput } from "@/components/ui/password-input";
import { t } from "@/lib/language";

export function CodeField({ state, settingUp }: { state: PlainFormState; settingUp: boolean }): ReactNode {
  return (
    <Field
      label={t("Code")}
      error={errorAt(state, "otp")}
      hint={settingUp ? t("The six digits that the app now shows.") : undefined}
    >
      {(control) => (
        <Input
          {...control}
          name="otp"
          // A recovery code has letters.
          inputMode={settingUp ? "numeric" : "text"}
          autoComplete="one-time-code"
          autoCapitalize="none"
          spellCheck={false}
          autoFocus={!settingUp}
          required
        />
      )}
    </Field>
  );
}

export function NewPasswordField({
  state,
  username,
}: {
  state: PlainFormState;
  username?: string;
}): ReactNode {
  return (
    <>
      {/* Tells a password manager which of its entries to update. */}
      <input hidden readOnly autoComplete="username" value={username} />
      <Field
        label={t("New password")}
        error={errorAt(state, "newPassword")}
        hint={t("A few unrelated words make a good one.")}
      >
        {(control) => (
          <PasswordInput {...control} name="newPassword" autoComplete="new-password" autoFocus required />
        )}
      </Field>
    </>
  );
}
