import { consolePage } from "@/app/_shell/console-page";
import { listInput } from "@/app/_shell/list-input";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { can } from "@/lib/contracts/built-ins";
import { listSessions } from "@/lib/core/sessions/list-sessions";
import { SessionsTable } from "./_components/sessions-table";

export const metadata = { title: "Sessions" };

const TABS = [
  { id: "active", label: "Signed in" },
  { id: "remembered", label: "Remembered browsers" },
] as const;

export default consolePage(can("console.session:read"), async ({ ctx, query, may }) => {
  const remembered = query.tab === "remembered";
  return (
    <>
      <PageHeader title="Sessions" description="Who is signed in, and from where." />
      <Tabs label="Sessions" current={remembered ? "remembered" : "active"} tabs={TABS} />
      <SessionsTable
        data={await listSessions(ctx, { ...listInput(listSessions, query), remembered })}
        remembered={remembered}
        ends={may("console.session:delete")}
        readsUsers={may("console.user:read")}
      />
    </>
  );
});
