import type { ReactNode } from "react";
import { t } from "@/lib/language";

const CONTEXT = 28;

export interface TextProblem {
  message: string;
  /** Offset from 0. */
  position?: number;
}

/** A mistake in an expression or a pattern, with a caret under the place where it is. */
export function ExpressionProblem({ text, problem }: { text: string; problem: TextProblem }): ReactNode {
  return (
    <div className="min-w-0 rounded-lg bg-danger-soft px-3 py-2 text-[13px]">
      <p className="wrap-anywhere text-danger">
        {problem.position !== undefined && (
          <b className="font-semibold">{t("Position {position}:", { position: problem.position })} </b>
        )}
        {problem.message}
      </p>
      {problem.position !== undefined && text !== "" && <Excerpt text={text} position={problem.position} />}
    </div>
  );
}

function Excerpt({ text, position }: { text: string; position: number }): ReactNode {
  const start = Math.max(0, position - CONTEXT);
  const [marked = "\u00a0", ...after] = text.slice(position, position + CONTEXT).replace(/\s/g, "\u00a0");
  return (
    <p aria-hidden className="pb-1 font-mono leading-7 break-all text-ink">
      {start > 0 && "…"}
      {text.slice(start, position)}
      {/* The caret hangs from its character, so it stays there when the line wraps or holds wide letters. */}
      <mark className="relative bg-transparent font-bold text-danger after:absolute after:inset-x-0 after:top-full after:text-center after:leading-none after:content-['^']">
        {marked}
      </mark>
      {after.join("")}
      {position + CONTEXT < text.length && "…"}
    </p>
  );
}
