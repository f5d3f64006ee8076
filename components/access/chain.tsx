import { ChevronRight, KeyRound, Network, Shield, User } from "lucide-react";
import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import type { ChainStep } from "@/lib/contracts/explain";

const ICONS = { user: User, group: Network, role: Shield, permission: KeyRound };

/** The way from a user, through groups and roles, to a role or a permission. */
export function Chain({ steps }: { steps: readonly ChainStep[] }): ReactNode {
  return (
    <ol className="flex flex-wrap items-center gap-1 text-[13px]">
      {steps.map(({ kind, name, until }, index) => {
        const Icon = ICONS[kind];
        return (
          <li key={index} className="flex min-w-0 items-center gap-1">
            {index > 0 && <ChevronRight aria-hidden className="size-3.5 shrink-0 text-muted" />}
            <span
              title={kind}
              className="flex min-w-0 items-center gap-1.5 rounded-md border bg-canvas px-1.5 py-0.5"
            >
              <Icon aria-hidden className="size-3.5 shrink-0 text-muted" />
              <span className="sr-only">{kind} </span>
              <span className="wrap-anywhere">{name}</span>
              {until && (
                <span className="text-muted">
                  ends <Time value={until} />
                </span>
              )}
            </span>
          </li>
        );
      })}
    </ol>
  );
}
