"use client";

import type { ReactNode } from "react";
import { type FieldValues, FormProvider } from "react-hook-form";
import { FailureAlert } from "./failure-alert";
import type { ActionForm } from "./use-action-form";

interface FormProps<Values extends FieldValues> {
  form: ActionForm<Values>;
  /** Shows the values and lets nothing be changed. */
  disabled?: boolean;
  children: ReactNode;
}

export function Form<Values extends FieldValues>({ form, disabled, children }: FormProps<Values>): ReactNode {
  return (
    <FormProvider {...form.fields}>
      <form method="post" noValidate onSubmit={form.submit}>
        <fieldset disabled={disabled} className="flex min-w-0 flex-col gap-5">
          <FailureAlert failure={form.failure} onReload={form.reload} />
          {children}
        </fieldset>
      </form>
    </FormProvider>
  );
}
