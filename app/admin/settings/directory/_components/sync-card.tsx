"use client";

import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { useAction } from "@/components/form/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Time } from "@/components/ui/time";
import type { SyncReport } from "@/lib/contracts/directory";
import { syncDirectoryAction } from "../actions";

function ConfirmRemovals(): ReactNode {
  return (
    <ConfirmDialog
      trigger={<Button size="sm">Apply anyway</Button>}
      title="Apply the removals that were held back?"
      description="Every directory user who is no longer listed is disabled and signed out, and mapped roles are taken from those in no listed group. Both come back when the directory lists them again."
      confirmLabel="Synchronise and remove"
      onConfirm={() => syncDirectoryAction({ confirmRemovals: true })}
    />
  );
}

function LastRun({ report, editable }: { report: SyncReport; editable: boolean }): ReactNode {
  const { at, outcome, problem, checked, updated, disabled, conflicts } = report;
  return (
    <>
      <p role="status">
        Last run <Time value={at} />: {checked} checked, {updated} updated, {disabled} disabled.
      </p>
      {outcome === "failed" && (
        <Alert tone="danger" title="It failed">
          {problem}
        </Alert>
      )}
      {outcome === "held" && (
        <Alert tone="warning" title="Removals were held back" action={editable && <ConfirmRemovals />}>
          {problem}
        </Alert>
      )}
      {conflicts.length > 0 && (
        <Alert tone="warning" title="Names and addresses that are taken">
          <ul>
            {conflicts.map((conflict) => (
              <li key={conflict}>{conflict}</li>
            ))}
          </ul>
        </Alert>
      )}
    </>
  );
}

interface SyncCardProps {
  report: SyncReport | null;
  minutes: number;
  editable: boolean;
}

export function SyncCard({ report, minutes, editable }: SyncCardProps): ReactNode {
  const { run, pending } = useAction(() => syncDirectoryAction({}));
  const schedule =
    minutes === 0 ? "only when you ask" : `every ${minutes === 1 ? "minute" : `${minutes} minutes`}`;
  return (
    <Card
      title="Synchronisation"
      description={`Updates names and roles, and signs out whoever has left. It runs ${schedule}.`}
      actions={
        editable && (
          <Button icon={<RefreshCw />} pending={pending} onClick={() => run()}>
            Synchronise now
          </Button>
        )
      }
    >
      {report ? (
        <LastRun report={report} editable={editable} />
      ) : (
        <p className="text-muted">It has not run yet.</p>
      )}
    </Card>
  );
}
