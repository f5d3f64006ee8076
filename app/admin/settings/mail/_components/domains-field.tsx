"use client";

import { useState, type ReactNode } from "react";
import { BoundField } from "@/components/form/fields";
import { Textarea } from "@/components/ui/input";

function domainsIn(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

export function DomainsField(): ReactNode {
  const [typed, setTyped] = useState("");
  return (
    <BoundField
      name="registrationDomains"
      label="Allowed domains"
      hint="One a line, such as example.com. A subdomain needs its own line. Empty: anyone may register."
      optional
    >
      {({ value, onChange, ...control }) => {
        const stored = (value as string[]).join("\n");
        return (
          <Textarea
            {...control}
            rows={3}
            spellCheck={false}
            // The list has no place for the line break that was just typed.
            value={domainsIn(typed).join("\n") === stored ? typed : stored}
            onChange={({ target }) => {
              setTyped(target.value);
              onChange(domainsIn(target.value));
            }}
          />
        );
      }}
    </BoundField>
  );
}
