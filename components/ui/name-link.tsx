import type { ReactNode } from "react";
import { Link } from "./link";

interface NameLinkProps {
  href: string;
  name: string;
  /** Shown under the name. */
  label: string | null;
  /** Shown beside it. */
  children?: ReactNode;
}

/** The first cell of a row that leads to a page. */
export function NameLink({ href, name, label, children }: NameLinkProps): ReactNode {
  return (
    <div className="min-w-24 wrap-anywhere">
      <div className="flex flex-wrap items-center gap-x-2">
        <Link href={href} className="min-w-0 font-medium hover:underline">
          {name}
        </Link>
        {children}
      </div>
      {label && <p className="text-[13px] text-muted">{label}</p>}
    </div>
  );
}
