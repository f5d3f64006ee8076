import { clsx } from "clsx";
import type { ComponentProps, ReactNode } from "react";

const HIDDEN = { sm: "max-sm:hidden", md: "max-md:hidden", lg: "max-lg:hidden", xl: "max-xl:hidden" };

export interface CellLayout {
  hideBelow?: keyof typeof HIDDEN;
  className?: string;
}

function cellClasses({ hideBelow, className }: CellLayout): string {
  return clsx(
    "px-2 first:pl-3 last:pr-3 sm:px-3 sm:first:pl-5 sm:last:pr-5",
    hideBelow && HIDDEN[hideBelow],
    className,
  );
}

/** Scrolls sideways when too wide, by keyboard too. */
export function Table({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto -outline-offset-2">
      <table aria-label={label} className="w-full text-left">
        {children}
      </table>
    </div>
  );
}

/** Takes the header cells themselves. */
export function TableHead({ children }: { children: ReactNode }): ReactNode {
  return (
    <thead className="border-b bg-canvas/60">
      <tr>{children}</tr>
    </thead>
  );
}

export function TableRow({ className, ...props }: ComponentProps<"tr">): ReactNode {
  return <tr {...props} className={clsx("not-last:border-b hover:bg-canvas/60", className)} />;
}

export function HeaderCell({ hideBelow, className, ...props }: ComponentProps<"th"> & CellLayout): ReactNode {
  return (
    <th
      scope="col"
      {...props}
      className={clsx(
        "h-10 text-xs font-medium whitespace-nowrap text-muted",
        cellClasses({ hideBelow, className }),
      )}
    />
  );
}

export function Cell({ hideBelow, className, ...props }: ComponentProps<"td"> & CellLayout): ReactNode {
  return <td {...props} className={clsx("h-12 py-2", cellClasses({ hideBelow, className }))} />;
}
