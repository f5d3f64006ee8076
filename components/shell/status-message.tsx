import { clsx } from "clsx";
import { Compass, Lock, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { TONES } from "@/components/ui/tone";

const KINDS = {
  forbidden: { Icon: Lock, tone: TONES.warning },
  "not-found": { Icon: Compass, tone: TONES.accent },
  error: { Icon: TriangleAlert, tone: TONES.danger },
};

interface StatusMessageProps {
  kind: keyof typeof KINDS;
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}

export function StatusMessage({ kind, title, actions, children }: StatusMessageProps): ReactNode {
  const { Icon, tone } = KINDS[kind];
  return (
    <div className="m-auto flex max-w-md flex-col items-center text-center wrap-anywhere">
      <div className={clsx("mb-4 grid size-12 place-items-center rounded-full", tone)}>
        <Icon className="size-5" />
      </div>
      <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
      {children && <div className="mt-2 space-y-2 text-pretty text-muted">{children}</div>}
      {actions && <div className="mt-6 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}
