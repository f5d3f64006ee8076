import { clsx } from "clsx";
import type { ReactNode } from "react";

interface CardProps {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  footer?: ReactNode;
  /** No padding around the body, for a table or a list. */
  flush?: boolean;
  /** On wide screens, puts the title beside the body. Suits forms. */
  split?: boolean;

  children?: ReactNode;
}

export function Card({ title, description, actions, footer, flush, split, children }: CardProps): ReactNode {
  return (
    <section
      className={clsx("panel min-w-0 overflow-clip", split && "xl:grid xl:grid-cols-[18rem_minmax(0,1fr)]")}
    >
      {title && (
        <div
          className={clsx(
            "flex flex-wrap items-center justify-between gap-3 border-b px-5 py-4 last:border-0",
            split && "xl:content-start xl:border-0 xl:py-5",
          )}
        >
          <div className="min-w-0 flex-1 basis-56">
            <h2 className="text-[15px] font-semibold wrap-anywhere">{title}</h2>
            {description && <p className="mt-0.5 text-muted">{description}</p>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      {children && <div className={clsx(!flush && "flex flex-col gap-5 p-5")}>{children}</div>}
      {footer && (
        <div className="col-span-full flex flex-wrap items-center justify-end gap-2 border-t bg-canvas/60 px-5 py-3">
          {footer}
        </div>
      )}
    </section>
  );
}
