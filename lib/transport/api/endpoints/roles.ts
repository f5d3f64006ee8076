import { pageOf } from "@/lib/contracts/fields";
import { accessPreview } from "@/lib/contracts/preview";
import { hierarchyResult, roleView } from "@/lib/contracts/roles";
import { exportMatrix } from "@/lib/core/exports/export-matrix";
import { previewHierarchy, previewRole } from "@/lib/core/preview/preview-role";
import { applyHierarchy } from "@/lib/core/roles/apply-hierarchy";
import { createRole } from "@/lib/core/roles/create-role";
import { deleteRole } from "@/lib/core/roles/delete-role";
import { getRole, listRoles } from "@/lib/core/roles/read-roles";
import { updateRole } from "@/lib/core/roles/update-role";
import { endpoint, fileEndpoint } from "../endpoint";

export const roleEndpoints = [
  endpoint("GET /roles", "List roles", listRoles, pageOf(roleView)),
  endpoint("POST /roles", "Create a role", createRole, roleView, 201),
  endpoint("GET /roles/{name}", "Read a role", getRole, roleView),
  endpoint("PATCH /roles/{name}", "Change a role", updateRole, roleView),
  endpoint("DELETE /roles/{name}", "Delete a role", deleteRole),
  endpoint("POST /roles/{name}/preview", "Who would gain and lose by a change", previewRole, accessPreview),
  endpoint(
    "POST /role-hierarchy",
    "Add the includes of a Spring role hierarchy",
    applyHierarchy,
    hierarchyResult,
  ),
  endpoint(
    "POST /role-hierarchy/preview",
    "What a hierarchy would add, and who would gain",
    previewHierarchy,
    hierarchyResult.extend({ preview: accessPreview }),
  ),
  fileEndpoint("GET /access-matrix/export", "Export permissions against roles", exportMatrix),
];
