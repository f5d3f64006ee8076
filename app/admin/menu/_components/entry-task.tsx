"use client";

import type { ReactNode } from "react";
import { FormDialog } from "@/components/form/form-dialog";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { Option } from "@/components/ui/option";
import type { MenuItemView } from "@/lib/contracts/menu";
import { deleteMenuItemAction, updateMenuItemAction } from "../actions";
import { EntryDialog } from "./entry-dialog";
import { SectionField } from "./section-field";

export type Task = "edit" | "move" | "delete";

const LOSS = {
  section: "Only an empty section can be deleted, so nobody loses anything.",
  link: "It leaves everyone's menu. Who may open its URL does not change.",
  page: "The page and its text are deleted for everyone who can read it. Its URL rules stay.",
};

interface EntryTaskProps {
  task: Task;
  entry: MenuItemView;
  sections: readonly Option[];
  onClose: () => void;
}

/** The dialog for what was chosen from an entry's menu. */
export function EntryTask({ task, entry, sections, onClose }: EntryTaskProps): ReactNode {
  const { id, kind, title, parentId, position, version } = entry;
  const frame = { open: true, onOpenChange: onClose };
  if (task === "edit") return <EntryDialog {...frame} {...{ kind, entry, sections }} />;
  if (task === "move") {
    return (
      <FormDialog
        {...frame}
        size="sm"
        title={`Move ${title}`}
        description="It goes to the end of the section. Who may open it does not change."
        values={{ parentId: parentId ?? "", version }}
        action={(values) => updateMenuItemAction({ id, ...values })}
        submitLabel="Move"
        success={`Moved ${title}`}
        undo={(moved) => updateMenuItemAction({ id, parentId, position, version: moved.version })}
      >
        <SectionField sections={sections} />
      </FormDialog>
    );
  }
  return (
    <ConfirmDialog
      {...frame}
      title={`Delete ${title}?`}
      description={LOSS[kind]}
      confirmLabel={`Delete ${kind}`}
      success={`Deleted ${title}`}
      onConfirm={() => deleteMenuItemAction({ id })}
    />
  );
}
