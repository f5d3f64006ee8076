import { CircleCheck, CircleX, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { DescriptionList } from "@/components/ui/description-list";
import type { DirectoryStep, DirectoryTest } from "@/lib/contracts/directory";

const STEPS: Record<DirectoryStep, string> = {
  name: "Host name",
  connection: "Connection",
  certificate: "Certificate",
  bind: "Search account",
  base: "User base",
  filter: "User filter",
  groups: "Groups",
};

const MARKS = {
  ok: <CircleCheck role="img" aria-label="Passed" className="size-4 text-success" />,
  warning: <TriangleAlert role="img" aria-label="Warning" className="size-4 text-warning" />,
  failed: <CircleX role="img" aria-label="Failed" className="size-4 text-danger" />,
};

export function TestResult({ failed, steps, user }: DirectoryTest): ReactNode {
  return (
    <>
      <Alert
        tone={failed ? "danger" : "success"}
        title={failed ? `Failed at: ${STEPS[failed]}` : "The connection works"}
      />
      <ol aria-label="Steps of the test" className="space-y-2">
        {steps.map(({ step, state, message }) => (
          <li
            key={step}
            className="grid grid-cols-[1rem_minmax(0,1fr)] gap-x-2.5 sm:grid-cols-[1rem_8rem_minmax(0,1fr)]"
          >
            <span className="pt-0.5">{MARKS[state]}</span>
            <span className="font-medium">{STEPS[step]}</span>
            <span className="wrap-anywhere max-sm:col-start-2">{message}</span>
          </li>
        ))}
      </ol>
      {user && (
        <div className="border-t pt-5">
          <DescriptionList
            items={[
              { label: "Entry", value: user.dn },
              { label: "Username", value: user.username },
              { label: "Name", value: user.name },
              { label: "Email", value: user.email },
              { label: "State", value: user.disabled ? "Disabled in the directory" : "Active" },
              { label: "Roles", value: user.roles.join(", ") || "None" },
            ]}
          />
        </div>
      )}
    </>
  );
}
