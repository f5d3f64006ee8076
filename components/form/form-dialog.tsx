"use client";

import type { ReactNode } from "react";
import type { FieldValues } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { Dialog, DialogFooter, type DialogFrame } from "@/components/ui/dialog";
import { Form } from "./form";
import { type ActionFormOptions, useActionForm } from "./use-action-form";

interface Content<Values, Value> extends ActionFormOptions<Values, Value> {
  submitLabel: string;
  children: ReactNode;
}

/** The form starts afresh each time the dialog opens, and closes it on success. */
export function FormDialog<Values extends FieldValues, Value>({
  title,
  description,
  size,
  trigger,
  open,
  onOpenChange,
  ...content
}: DialogFrame & Content<Values, Value>): ReactNode {
  return (
    <Dialog {...{ title, description, size, trigger, open, onOpenChange }}>
      {(close) => <Body {...content} close={close} />}
    </Dialog>
  );
}

function Body<Values extends FieldValues, Value>({
  submitLabel,
  close,
  children,
  ...options
}: Content<Values, Value> & { close: () => void }): ReactNode {
  const form = useActionForm({
    ...options,
    onSuccess(value) {
      close();
      options.onSuccess?.(value);
    },
  });
  return (
    <Form form={form}>
      {children}
      <DialogFooter>
        <Button type="submit" variant="primary" pending={form.pending}>
          {submitLabel}
        </Button>
      </DialogFooter>
    </Form>
  );
}
