import { useMemo, useState, type ReactNode } from "react";
import { ExpressionSummary } from "@/components/access/expression-summary";
import { Code } from "@/components/ui/code";
import { Input } from "@/components/ui/input";
import { tx } from "@/components/ui/rich-text";
import { Select } from "@/components/ui/select";
import { t } from "@/lib/language";
import { compilePolicy, HTTP_METHODS } from "@/lib/policy";
import type { Draft } from "./rule-draft";
import { Pattern } from "./rule-parts";

const METHODS = HTTP_METHODS.map((value) => ({ value }));

interface TryPathProps {
  draft: Draft;
  ignoreCase: boolean;
  /** Null stands for the fallback. */
  onShow: (index: number | null) => void;
}

function Answer({
  draft,
  ignoreCase,
  onShow,
  path,
  method,
}: TryPathProps & { path: string; method: string }): ReactNode {
  const policy = useMemo(
    () => compilePolicy({ rules: draft.rows.map(({ rule }) => rule), fallback: draft.fallback, ignoreCase }),
    [draft, ignoreCase],
  );
  const { rule: index, reason, trace } = policy.explain({ path, method }, null);
  if (reason === "unsafe_request") return <span className="text-danger">{trace.summary}</span>;
  const rule = index === null ? undefined : draft.rows[index]?.rule;
  return (
    <>
      <button type="button" className="link font-medium" onClick={() => onShow(index)}>
        {index === null ? t("The fallback decides") : t("Rule {index} decides", { index: index + 1 })}
      </button>
      {rule && <Pattern rule={rule} />}
      <span className="text-[13px] text-muted">{t("Who may pass:")}</span>
      <ExpressionSummary text={rule?.access ?? draft.fallback} />
      {Object.entries(trace.variables).map(([name, value]) => (
        <span key={name} className="text-[13px] text-muted">
          {tx("where #{name} is {value}", { name, value: <Code>{value}</Code> })}
        </span>
      ))}
    </>
  );
}

export function TryPath(props: TryPathProps): ReactNode {
  const [text, setText] = useState("");
  const [method, setMethod] = useState("GET");
  // A whole URL may be pasted. It is cut and not parsed, since parsing would tidy an unsafe path.
  const path = text.trim().replace(/^https?:\/\/[^/?#]*\/?/i, "/");
  return (
    <section aria-label={t("Path tester")} className="panel px-5 py-3">
      <div className="flex flex-wrap items-center gap-2">
        <label htmlFor="try-path" className="mr-2 font-medium max-sm:w-full">
          {t("Try a path")}
        </label>
        <Select
          aria-label={t("Method to try")}
          options={METHODS}
          value={method}
          onChange={(event) => setMethod(event.target.value)}
        />
        <Input
          id="try-path"
          className="flex-1 font-mono"
          placeholder="/reports/2030"
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </div>
      <div role="status" className="flex flex-wrap items-center gap-x-2 gap-y-1 *:min-w-0 not-empty:mt-3">
        {path !== "" && <Answer {...props} path={path} method={method} />}
      </div>
    </section>
  );
}
