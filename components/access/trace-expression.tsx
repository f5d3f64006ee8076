import { clsx } from "clsx";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { t } from "@/lib/language";
import type { TraceNode } from "@/lib/policy";

function Value({ node: { outcome, value } }: { node: TraceNode }): ReactNode {
  if (outcome === "skipped") return <Badge>{t("not needed")}</Badge>;
  if (outcome === "error") return <Badge tone="warning">{t("error")}</Badge>;
  if (typeof value === "boolean") return <Badge tone={value ? "success" : "danger"}>{String(value)}</Badge>;
  return <Badge tone="accent">{JSON.stringify(value ?? null)}</Badge>;
}

function Part({ node }: { node: TraceNode }): ReactNode {
  // An error passes up through every part around it, and is spelled out only where it began.
  const error = node.children.every((child) => child.outcome !== "error") && node.error;
  return (
    <li>
      <div className="flex items-baseline gap-3 py-1.5">
        <code
          className={clsx(
            "min-w-0 font-mono text-[13px] wrap-anywhere",
            node.outcome === "skipped" && "text-muted",
          )}
        >
          {node.text}
        </code>
        <span aria-hidden className="min-w-2 flex-1 border-b border-dotted border-line-strong/50" />
        <span className="max-w-1/2 shrink-0">
          <Value node={node} />
        </span>
      </div>
      {error && <p className="pb-1.5 text-[13px] wrap-anywhere text-warning">{error}</p>}
      {node.children.length > 0 && (
        <ul className="ml-1 border-l pl-2.5 sm:pl-4">
          {node.children.map((child) => (
            <Part key={child.start} node={child} />
          ))}
        </ul>
      )}
    </li>
  );
}

/** An expression as a tree, with what each part came to. */
export function TraceExpression({ root }: { root: TraceNode }): ReactNode {
  return (
    <ul aria-label={t("Parts of the expression")} className="rounded-lg border bg-canvas/60 px-3 py-1.5">
      <Part node={root} />
    </ul>
  );
}
