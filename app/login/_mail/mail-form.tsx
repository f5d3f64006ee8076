"use client";

import { useActionState, type ComponentProps, type ReactNode } from "react";
import { Field, type FieldText } from "@/components/form/field";
import { errorAt, errorOutside, type PlainFormState } from "@/components/form/plain-form";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Input } from "@/components/ui/input";
import { PasswordInput } from "@/components/ui/password-input";
import { t } from "@/lib/language";

export type FieldSpec = FieldText & ComponentProps<"input"> & { name: string };

interface MailFormProps {
  action: (previous: PlainFormState, form: FormData) => Promise<PlainFormState>;
  fields?: FieldSpec[];
  hidden?: Record<string, string>;
  remembers?: boolean;
  submitLabel: string;
}

export function MailForm({
  action,
  fields = [],
  hidden = {},
  remembers,
  submitLabel,
}: MailFormProps): ReactNode {
  const [state, submit] = useActionState(action, {});
  const names = fields.map(({ name }) => name);
  const error = errorOutside(state, names);
  return (
    <form action={submit} className="flex flex-col gap-5">
      {error && <Alert tone="danger" title={error} />}
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {fields.map(({ label, hint, optional, type, ...input }) => (
        <Field key={input.name} {...{ label, hint, optional }} error={errorAt(state, input.name)}>
          {(control) => {
            const defaultValue = state.values?.[input.name] ?? input.defaultValue;
            const props = { ...control, ...input, defaultValue, required: !optional };
            return type === "password" ? <PasswordInput {...props} /> : <Input {...props} type={type} />;
          }}
        </Field>
      ))}
      {remembers && (
        <Checkbox name="remember" label={t("Remember me")} defaultChecked={Boolean(state.values?.remember)} />
      )}
      <Button type="submit" variant="primary">
        {submitLabel}
      </Button>
    </form>
  );
}
