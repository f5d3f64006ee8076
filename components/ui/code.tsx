import type { ReactNode } from "react";

export function Code({ block, children }: { block?: boolean; children: ReactNode }): ReactNode {
  if (block) {
    return (
      <pre className="rounded-lg bg-subtle p-3 font-mono text-[13px] wrap-anywhere whitespace-pre-wrap text-ink">
        {children}
      </pre>
    );
  }
  return (
    <code className="rounded bg-subtle box-decoration-clone px-1.5 py-0.5 font-mono text-[0.9em] wrap-break-word text-ink">
      {children}
    </code>
  );
}
