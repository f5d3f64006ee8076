import { auditEntryView } from "@/lib/contracts/audit";
import { checkResult, refusalView, whoResult } from "@/lib/contracts/explain";
import { pageOf } from "@/lib/contracts/fields";
import { listAudit } from "@/lib/core/audit/list-audit";
import { checkAccess } from "@/lib/core/explain/check-access";
import { whoHasAccess } from "@/lib/core/explain/who";
import { exportAudit } from "@/lib/core/exports/export-audit";
import { getRefusal } from "@/lib/core/refusals/read-refusals";
import { endpoint, fileEndpoint } from "../endpoint";

export const oversightEndpoints = [
  endpoint("POST /check", "Decide and explain, for a URL or a permission", checkAccess, checkResult),
  endpoint("GET /who", "Who can open a URL, or holds a role or a permission", whoHasAccess, whoResult),
  endpoint("GET /refusals/{reference}", "Look up the reference from a 403 page", getRefusal, refusalView),
  endpoint("GET /audit", "List audit entries", listAudit, pageOf(auditEntryView)),
  fileEndpoint("GET /audit/export", "Export audit entries, as filtered", exportAudit),
];
