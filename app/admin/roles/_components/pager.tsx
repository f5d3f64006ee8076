import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";

interface PagerProps {
  /** What is counted, in the plural. */
  noun: string;
  page: number;
  size: number;
  total: number;
  onTurn: (page: number) => void;
}

/** Pages something other than a table's rows. Absent while everything fits. */
export function Pager({ noun, page, size, total, onTurn }: PagerProps): ReactNode {
  if (total <= size) return null;
  const shown = (count: number): string => Math.min(count, total).toLocaleString("en");
  return (
    <div className="ml-auto flex items-center gap-2">
      <p role="status" className="text-[13px] text-muted tabular-nums">
        {shown((page - 1) * size + 1)}–{shown(page * size)} of {shown(total)} {noun}
      </p>
      <IconButton
        label={`Previous ${noun}`}
        variant="secondary"
        icon={<ChevronLeft />}
        disabled={page <= 1}
        onClick={() => onTurn(page - 1)}
      />
      <IconButton
        label={`Next ${noun}`}
        variant="secondary"
        icon={<ChevronRight />}
        disabled={page * size >= total}
        onClick={() => onTurn(page + 1)}
      />
    </div>
  );
}
