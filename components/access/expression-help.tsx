import { Fragment, type ReactNode } from "react";
import { Code } from "@/components/ui/code";

type Examples = readonly (readonly [example: string, meaning: string])[];

const LANGUAGE: Examples = [
  ["hasAnyRole('A', 'B')", "Holds one of these roles. Also hasRole and hasAllRoles."],
  ["hasAuthority('invoice:read')", "Holds this permission. Also hasAnyAuthority."],
  ["hasPermission('invoice', 'read')", "The same, by resource and action."],
  ["isFullyAuthenticated()", "Signed in, and not just remembered."],
  ["hasIpAddress('10.0.0.0/8')", "Comes from this network."],
  ["#name == principal.username", "The pattern's {name} is their username."],
  ["principal.attributes.team == 'ops'", "Has this attribute. A missing one denies."],
  ["a and (b or not c)", "Joins conditions."],
];

/** Examples that unfold on request. They are of the expression language unless given. */
export function SyntaxHelp({
  title = "Expression syntax",
  examples = LANGUAGE,
}: {
  title?: string;
  examples?: Examples;
}): ReactNode {
  return (
    <details className="text-[13px]">
      <summary className="w-fit rounded-sm py-0.5 text-muted hover:text-ink">{title}</summary>
      <dl className="mt-2 grid gap-x-4 gap-y-1.5 sm:grid-cols-[auto_1fr]">
        {examples.map(([example, meaning]) => (
          <Fragment key={example}>
            <dt>
              <Code>{example}</Code>
            </dt>
            <dd className="text-muted">{meaning}</dd>
          </Fragment>
        ))}
      </dl>
    </details>
  );
}
