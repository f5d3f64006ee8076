import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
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

interface PagerProps {
  of: keyof typeof WORDING;
  page: number;
  size: number;
  total: number;
  onTurn: (page: number) => void;
}

/** Pages something other than a table's rows. Absent while everything fits. */
export function Pager({ of, page, size, total, onTurn }: PagerProps): ReactNode {
  if (total <= size) return null;
  const { range, previous, next } = WORDING[of];
  const shown = (count: number): string => Math.min(count, total).toLocaleString("en");
  return (
    <div className="ml-auto flex items-center gap-2">
      <p role="status" className="text-[13px] text-muted tabular-nums">
        {t(range, { first: shown((page - 1) * size + 1), last: shown(page * size), total: shown(total) })}
      </p>
      <IconButton
        label={t(previous)}
        variant="secondary"
        icon={<ChevronLeft />}
        disabled={page <= 1}
        onClick={() => onTurn(page - 1)}
      />
      <IconButton
        label={t(next)}
        variant="secondary"
        icon={<ChevronRight />}
        disabled={page * size >= total}
        onClick={() => onTurn(page + 1)}
      />
    </div>
  );
}
