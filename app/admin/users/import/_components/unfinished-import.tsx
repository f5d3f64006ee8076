"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/form/use-action";
import { Alert } from "@/components/ui/alert";
import { Button, ButtonLink } from "@/components/ui/button";
import type { ImportView } from "@/lib/contracts/imports";
import { dismissImportAction } from "../actions";
import { counted, figure } from "./wording";

/** `linked` is for pages other than the one on which it can be finished. */
export function UnfinishedImport({ run, linked }: { run: ImportView; linked?: boolean }): ReactNode {
  const { id, name, done, total, reason } = run;
  const dismiss = useAction(() => dismissImportAction({ id }));
  return (
    <Alert
      tone="warning"
      title={`The import of ${name} is unfinished`}
      action={
        <>
          {linked && (
            <ButtonLink size="sm" href="/admin/users/import">
              Finish it
            </ButtonLink>
          )}
          <Button size="sm" pending={dismiss.pending} onClick={() => dismiss.run()}>
            Dismiss
          </Button>
        </>
      }
    >
      {reason}{" "}
      {done === 0 ? "Nothing was written." : `${figure(done)} of ${counted(total, "row")} were written.`}{" "}
      Import the same file again to finish it.
    </Alert>
  );
}
