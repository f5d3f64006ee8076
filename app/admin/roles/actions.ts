"use server";

import { previewHierarchy, previewRole } from "@/lib/core/preview/preview-role";
import { applyHierarchy } from "@/lib/core/roles/apply-hierarchy";
import { createRole } from "@/lib/core/roles/create-role";
import { deleteRole } from "@/lib/core/roles/delete-role";
import { updateRole } from "@/lib/core/roles/update-role";
import { action, query } from "@/lib/transport/web/action";

export const createRoleAction = action(createRole);
export const updateRoleAction = action(updateRole);
export const deleteRoleAction = action(deleteRole, () => "/admin/roles");
export const previewRoleAction = query(previewRole);
export const previewHierarchyAction = query(previewHierarchy);
export const applyHierarchyAction = action(applyHierarchy);
