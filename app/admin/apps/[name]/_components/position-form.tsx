import { useState, type ReactNode } from "react";
import { Field } from "@/components/form/field";
import { Input } from "@/components/ui/input";
import { t } from "@/lib/language";
import { DraftForm } from "./draft-form";

export function PositionForm({
  index,
  total,
  onDone,
}: {
  index: number;
  total: number;
  onDone: (index: number) => void;
}): ReactNode {
  const [text, setText] = useState(String(index + 1));
  const [error, setError] = useState<string>();
  function submit(): void {
    const position = Number(text);
    if (Number.isInteger(position) && position >= 1 && position <= total) onDone(position - 1);
    else setError(t("Enter a whole number from 1 to {total}.", { total }));
  }
  return (
    <DraftForm submitLabel={t("Move rule")} onSubmit={submit}>
      <Field
        label={t("New position")}
        hint={t("1 is checked first, and {total} last.", { total })}
        error={error}
      >
        {(control) => (
          <Input
            {...control}
            inputMode="numeric"
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        )}
      </Field>
    </DraftForm>
  );
}
