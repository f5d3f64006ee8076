"use client";

import { ClipboardPaste } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FailureAlert } from "@/components/form/failure-alert";
import { Field } from "@/components/form/field";
import { useAction } from "@/components/form/use-action";
import { Button } from "@/components/ui/button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Textarea } from "@/components/ui/input";
import { t } from "@/lib/language";
import { applyHierarchyAction, previewHierarchyAction } from "../actions";
import { HierarchyPlan, type Plan } from "./hierarchy-plan";

export function PasteHierarchy({ mayCreate }: { mayCreate: boolean }): ReactNode {
  return (
    <Dialog
      size="lg"
      title={t("Paste hierarchy")}
      description={t("This adds links and never removes one. You see what it does before it is applied.")}
      trigger={<Button icon={<ClipboardPaste />}>{t("Paste hierarchy")}</Button>}
    >
      {(close) => <Steps mayCreate={mayCreate} close={close} />}
    </Dialog>
  );
}

function Steps({ mayCreate, close }: { mayCreate: boolean; close: () => void }): ReactNode {
  const [text, setText] = useState("");
  const [plan, setPlan] = useState<Plan | null>(null);
  const read = useAction(previewHierarchyAction, {
    inline: true,
    onSuccess: (value) => setPlan({ ...value, text }),
  });
  const apply = useAction(applyHierarchyAction, {
    inline: true,
    success: t("Hierarchy applied"),
    onSuccess: close,
  });
  // A plan holds only for the text that it was made from.
  const current = plan?.text === text ? plan : null;
  return (
    <>
      <Field
        label={t("Hierarchy")}
        hint={t("As Spring writes it: A > B on each line, A > B > C, or A > B B > C. ROLE_ is optional.")}
      >
        {(control) => (
          <Textarea
            {...control}
            rows={current ? 3 : 7}
            spellCheck={false}
            className="font-mono"
            placeholder={"ROLE_MANAGER > ROLE_STAFF\nROLE_STAFF > ROLE_GUEST"}
            value={text}
            onChange={(event) => {
              setText(event.target.value);
              apply.clearFailure();
            }}
          />
        )}
      </Field>
      {current && <HierarchyPlan plan={current} />}
      <FailureAlert failure={read.failure ?? apply.failure} />
      <DialogFooter>
        <Button
          variant="primary"
          pending={read.pending || apply.pending}
          disabled={current?.added.length === 0}
          onClick={() =>
            current
              ? apply.run({ text, createMissing: current.created.length > 0 })
              : read.run({ text, createMissing: mayCreate })
          }
        >
          {current ? t("Apply hierarchy") : t("Preview")}
        </Button>
      </DialogFooter>
    </>
  );
}
