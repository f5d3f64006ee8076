import {
  closestCenter,
  DndContext,
  KeyboardSensor,
  PointerSensor,
  useSensor,
  useSensors,
  type Announcements,
  type UniqueIdentifier,
} from "@dnd-kit/core";
import { restrictToVerticalAxis } from "@dnd-kit/modifiers";
import { SortableContext, sortableKeyboardCoordinates, verticalListSortingStrategy } from "@dnd-kit/sortable";
import { useId, type ReactNode } from "react";
import { t } from "@/lib/language";
import type { AnnotatedRow } from "./annotate";

interface SortableRulesProps {
  rows: AnnotatedRow[];
  onMove: (row: AnnotatedRow, index: number) => void;
  children: ReactNode;
}

/** The list in which rows are dragged, by pointer or by keyboard. */
export function SortableRules({ rows, onMove, children }: SortableRulesProps): ReactNode {
  const sensors = useSensors(
    useSensor(PointerSensor, { activationConstraint: { distance: 4 } }),
    useSensor(KeyboardSensor, { coordinateGetter: sortableKeyboardCoordinates, scrollBehavior: "auto" }),
  );
  const find = (item: { id: UniqueIdentifier } | null) => rows.find(({ id }) => id === item?.id);
  const position = (item: { id: UniqueIdentifier }): number => (find(item)?.index ?? 0) + 1;
  const announcements: Announcements = {
    onDragStart: ({ active }) => t("Picked up rule {active}.", { active: position(active) }),
    onDragOver: ({ active, over }) =>
      over
        ? t("Rule {active} is over position {over}.", { active: position(active), over: position(over) })
        : undefined,
    onDragEnd: ({ over }) =>
      over ? t("Dropped at position {over}.", { over: position(over) }) : t("The rule was not moved."),
    onDragCancel: () => t("The rule was not moved."),
  };
  return (
    <DndContext
      id={useId()}
      sensors={sensors}
      collisionDetection={closestCenter}
      modifiers={[restrictToVerticalAxis]}
      accessibility={{ announcements }}
      onDragEnd={({ active, over }) => {
        const [row, target] = [find(active), find(over)];
        if (row && target && row !== target) onMove(row, target.index);
      }}
    >
      <SortableContext items={rows} strategy={verticalListSortingStrategy}>
        <ol aria-label={t("Rules")}>{children}</ol>
      </SortableContext>
    </DndContext>
  );
}
