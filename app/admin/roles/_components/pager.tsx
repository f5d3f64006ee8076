import type { ReactNode } from "react";
import { PageTurner, rangeOf, type PagePlace } from "@/components/data-table/page-turner";
import { msg, t } from "@/lib/language";

const WORDING = {
  roles: {
    range: msg("{first}–{last} of {total} roles"),
    previous: msg("Previous roles"),
    next: msg("Next roles"),
  },
  resources: {
    range: msg("{first}–{last} of {total} resources"),
    previous: msg("Previous resources"),
    next: msg("Next resources"),
  },
};

interface PagerProps extends PagePlace {
  of: keyof typeof WORDING;
  onTurn: (page: number) => void;
}

/** Pages something other than a table's rows. Absent while everything fits. */
export function Pager({ of, onTurn, ...place }: PagerProps): ReactNode {
  if (place.total <= place.size) return null;
  const { range, previous, next } = WORDING[of];

  return (
    <div className="ml-auto flex items-center gap-2">
      <p role="status" className="text-[13px] text-muted tabular-nums">
        {t(range, rangeOf(place))}
      </p>
      <PageTurner {...place} previous={t(previous)} next={t(next)} onTurn={onTurn} />
    </div>
  );
}
