import { Fragment, type ReactNode } from "react";
import { Code } from "@/components/ui/code";
import { msg, t } from "@/lib/language";

type Examples = readonly (readonly [example: string, meaning: string])[];

const LANGUAGE: Examples = [
  ["hasAnyRole('A', 'B')", msg("Holds one of these roles. Also hasRole and hasAllRoles.")],
  ["hasAuthority('invoice:read')", msg("Holds this permission. Also hasAnyAuthority.")],
  ["hasPermission('invoice', 'read')", msg("The same, by resource and action.")],
  ["isFullyAuthenticated()", msg("Signed in, and not just remembered.")],
  ["hasIpAddress('10.0.0.0/8')", msg("Comes from this network.")],
  ["#name == principal.username", msg("The pattern's {name} is their username.")],
  ["principal.attributes.team == 'ops'", msg("Has this attribute. A missing one denies.")],
  // Not translated: the example is code.
  ["a and (b or not c)", msg("Joins conditions.")],
];

/** Examples that unfold on request. They are of the expression language unless given. */
export function SyntaxHelp({
  title = t("Expression syntax"),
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
            <dd className="text-muted">{t(meaning)}</dd>
          </Fragment>
        ))}
      </dl>
    </details>
  );
}
