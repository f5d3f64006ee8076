import { clsx } from "clsx";
import { CornerDownRight, Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { ExpressionSummary } from "@/components/access/expression-summary";
import { Badge } from "@/components/ui/badge";
import { IconButton } from "@/components/ui/button";
import { t } from "@/lib/language";
import type { Annotated } from "./annotate";
import { COLUMNS, HIGHLIGHT, LEAD, Problems, ROW, TRAIL } from "./rule-parts";

export const FALLBACK_ID = "fallback";

interface FallbackRowProps {
  fallback: Annotated["fallback"];
  highlighted: boolean;
  onEdit?: () => void;
}

export function FallbackRow({
  fallback: { access, edited, problems },
  highlighted,
  onEdit,
}: FallbackRowProps): ReactNode {
  return (
    <div
      role="group"
      aria-label={t("Fallback")}
      data-row={FALLBACK_ID}
      tabIndex={-1}
      className={clsx(ROW, "py-2.5 -outline-offset-2", highlighted ? HIGHLIGHT : "bg-canvas")}
    >
      <div className={clsx(LEAD, "h-8 justify-center text-muted", onEdit && "pl-6")}>
        <CornerDownRight className="size-4" />
      </div>
      <div className="flex flex-col gap-2 py-1">
        <div className={COLUMNS}>
          <p className="lg:col-span-2">
            <span className="mr-1.5 font-medium">{t("Fallback")}</span>{" "}
            <span className="mr-1.5 text-[13px] text-muted">{t("when no rule matches")}</span>
            {edited && (
              <Badge tone="accent" dot>
                {t("Edited")}
              </Badge>
            )}
          </p>
          <div>
            <ExpressionSummary text={access} />
          </div>
        </div>
        <Problems problems={problems} texts={{ pattern: "", access }} />
      </div>
      <div className={TRAIL}>
        {onEdit && (
          <IconButton label={t("Edit the fallback")} icon={<Pencil />} className="sm:mr-8" onClick={onEdit} />
        )}
      </div>
    </div>
  );
}
