import { consolePage } from "@/app/_shell/console-page";
import { listInput } from "@/app/_shell/list-input";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/contracts/built-ins";
import { listAudit } from "@/lib/core/audit/list-audit";
import { AuditTable } from "./_components/audit-table";

export const metadata = { title: "Audit log" };

export default consolePage(can("console.audit:read"), async ({ ctx, query }) => (
  <>
    <PageHeader
      title="Audit log"
      description="Every change and sign-in: who, when, from where, and what it was before."
    />
    <AuditTable data={await listAudit(ctx, listInput(listAudit, query))} />
  </>
));
