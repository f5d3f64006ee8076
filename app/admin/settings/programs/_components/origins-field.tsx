"use client";

import { type ReactNode, useState } from "react";
import { BoundField } from "@/components/form/fields";
import { Textarea } from "@/components/ui/input";

const originsIn = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

export function OriginsField(): ReactNode {
  // The form holds the list. The text is kept too, or a line break would vanish as it is typed.
  const [typed, setTyped] = useState("");
  return (
    <BoundField
      name="corsOrigins"
      label="Allowed origins"
      hint="One on each line, such as https://app.example.com. Scheme, host and port must match exactly."
    >
      {({ value, onChange, ...control }) => {
        const listed = (value as string[]).join("\n");
        return (
          <Textarea
            {...control}
            rows={4}
            spellCheck={false}
            value={originsIn(typed).join("\n") === listed ? typed : listed}
            onChange={({ target }) => {
              setTyped(target.value);
              onChange(originsIn(target.value));
            }}
          />
        );
      }}
    </BoundField>
  );
}
