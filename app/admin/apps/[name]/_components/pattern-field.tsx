import { useId, type ReactNode } from "react";
import { SyntaxHelp } from "@/components/access/expression-help";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { RuleView } from "@/lib/contracts/apps";

const MATCHERS = [
  { value: "ant", label: "Ant pattern" },
  { value: "regex", label: "Regex" },
];

const EXAMPLES = {
  ant: [
    ["/docs/**", "/docs and everything under it."],
    ["/docs/*.pdf", "* is any text within one segment."],
    ["/v?/status", "? is one character."],
    ["/users/{name}", "One segment, which the expression can read as #name."],
    ["/orders/{id:[0-9]+}", "The same, if it matches the regular expression."],
  ],
  regex: [
    ["/api/v[0-9]+/.*", "It must match the whole decoded path, without the query."],
    [".*\\.(css|js)", "RE2 syntax: no lookarounds and no backreferences."],
  ],
} as const;

interface PatternFieldProps {
  rule: RuleView;
  onChange: (change: Partial<RuleView>) => void;
  invalid: boolean;
  /** What there is to say about the pattern. */
  children: ReactNode;
}

export function PatternField({ rule, onChange, invalid, children }: PatternFieldProps): ReactNode {
  const id = useId();
  return (
    <div className="flex flex-col gap-1.5">
      <label htmlFor={id} className="font-medium">
        Pattern
      </label>
      <div className="flex gap-2 max-sm:flex-col">
        <Input
          id={id}
          aria-invalid={invalid || undefined}
          aria-describedby={`${id}-notes`}
          className="font-mono"
          placeholder={EXAMPLES[rule.matcher][0][0]}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          value={rule.pattern}
          onChange={(event) => onChange({ pattern: event.target.value })}
        />
        <Select
          aria-label="Matcher"
          className="shrink-0"
          options={MATCHERS}
          value={rule.matcher}
          onChange={(event) => onChange({ matcher: event.target.value === "regex" ? "regex" : "ant" })}
        />
      </div>
      <div id={`${id}-notes`} aria-live="polite" className="flex flex-col gap-2 empty:-mt-1.5">
        {children}
      </div>
      <SyntaxHelp
        title={rule.matcher === "ant" ? "Ant syntax" : "Regex syntax"}
        examples={EXAMPLES[rule.matcher]}
      />
    </div>
  );
}
