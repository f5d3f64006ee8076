import type { ReactNode } from "react";
import type { ExpressionCatalog } from "@/components/access/expression-catalog";
import { Dialog } from "@/components/ui/dialog";
import { msg, t } from "@/lib/language";
import type { Annotated, AnnotatedRow } from "./annotate";
import { PositionForm } from "./position-form";
import type { Row } from "./rule-draft";
import { FallbackForm, RuleForm } from "./rule-forms";

export type Task = { kind: "add" | "edit" | "move"; row: AnnotatedRow } | { kind: "fallback" };

let added = 0;

export function addTask(index: number, pattern = ""): Task {
  const row: Row = { id: `new.${++added}`, rule: { pattern, matcher: "ant", methods: [], access: "" } };
  return { kind: "add", row: { ...row, index, change: msg("New"), problems: [], warnings: [] } };
}

interface EditorDialogProps extends Annotated {
  task: Task;
  catalog: ExpressionCatalog;
  ignoreCase: boolean;
  onPlace: (row: Row, index: number) => void;
  onFallback: (access: string) => void;
  onClose: () => void;
}

export function EditorDialog({
  task,
  rows,
  fallback,
  catalog,
  ignoreCase,
  onPlace,
  onFallback,
  onClose,
}: EditorDialogProps): ReactNode {
  const frame = { open: true, onOpenChange: onClose };
  if (task.kind === "fallback") {
    return (
      <Dialog
        {...frame}
        size="lg"
        title={t("Edit the fallback")}
        description={t("It decides every request that no rule matches, for pages added later too.")}
      >
        <FallbackForm
          initial={fallback.access}
          known={fallback.problems}
          catalog={catalog}
          onDone={onFallback}
        />
      </Dialog>
    );
  }
  const { id, rule, index, problems } = task.row;
  if (task.kind === "move") {
    return (
      <Dialog
        {...frame}
        size="sm"
        title={t("Move rule {index}", { index: index + 1 })}
        description={rule.pattern}
      >
        <PositionForm index={index} total={rows.length} onDone={(to) => onPlace(task.row, to)} />
      </Dialog>
    );
  }
  const adding = task.kind === "add";
  return (
    <Dialog
      {...frame}
      size="lg"
      title={adding ? t("Add rule") : t("Edit rule {index}", { index: index + 1 })}
      description={
        adding
          ? t("It becomes rule {index}. Nothing changes until you save the rules.", { index: index + 1 })
          : t("Nothing changes until you save the rules.")
      }
    >
      <RuleForm
        initial={rule}
        known={problems}
        catalog={catalog}
        ignoreCase={ignoreCase}
        submitLabel={adding ? t("Add rule") : t("Apply")}
        onDone={(next) => onPlace({ id, rule: next }, index)}
      />
    </Dialog>
  );
}
