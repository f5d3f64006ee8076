"use client";

import { Monitor, Terminal } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Time } from "@/components/ui/time";
import type { Result } from "@/lib/contracts/errors";
import type { SessionView } from "@/lib/contracts/sessions";
import { SIGN_IN_METHODS } from "@/lib/contracts/sign-in";

export type EndSession = (input: { id: string }) => Promise<Result<unknown>>;

const METHODS: Record<string, string | undefined> = SIGN_IN_METHODS;

export function SessionDevice({ session }: { session: SessionView }): ReactNode {
  const Icon = session.kind === "api" ? Terminal : Monitor;
  const origin = [
    session.address,
    METHODS[session.method] ?? session.method,
    session.kind === "api" && "API",
  ];
  return (
    <div className="flex min-w-0 items-center gap-3">
      <Icon aria-hidden className="size-5 shrink-0 text-muted max-sm:hidden" />
      <div className="min-w-0 wrap-anywhere">
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <span className="font-medium">{session.device}</span>
          {session.current && <Badge tone="success">This one</Badge>}
          {session.remembered && <Badge>{session.active ? "Remembered" : "Away, remembered"}</Badge>}
        </p>
        <p className="text-[13px] text-muted">{origin.filter(Boolean).join(" · ")}</p>
        <p className="text-[13px] text-muted sm:hidden">
          Last seen <Time value={session.lastSeenAt} />
        </p>
      </div>
    </div>
  );
}

/** The session that is asking has no button: signing out ends it. */
export function EndSessionButton({ session, end }: { session: SessionView; end: EndSession }): ReactNode {
  if (session.current) return null;
  const name = `session of ${session.user.username} in ${session.device}`;
  return (
    <ConfirmDialog
      trigger={
        <Button size="sm" aria-label={`End the ${name}`}>
          End
        </Button>
      }
      title={`End the ${name}?`}
      description={`It is signed out at once${session.remembered ? ", and no longer remembered" : ""}. Other sessions carry on.`}
      confirmLabel="End session"
      success="Session ended"
      onConfirm={() => end({ id: session.id })}
    />
  );
}
