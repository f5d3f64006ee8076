"use server";

import { createPermission } from "@/lib/core/permissions/create-permission";
import { deletePermission } from "@/lib/core/permissions/delete-permission";
import { updatePermission } from "@/lib/core/permissions/update-permission";
import { action } from "@/lib/transport/web/action";

export const createPermissionAction = action(createPermission);
export const updatePermissionAction = action(updatePermission);
export const deletePermissionAction = action(deletePermission);
export const deleteOpenPermissionAction = action(deletePermission, () => "/admin/permissions");
