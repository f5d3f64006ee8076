import { pageOf } from "@/lib/contracts/fields";
import { permissionView } from "@/lib/contracts/permissions";
import { createPermission } from "@/lib/core/permissions/create-permission";
import { deletePermission } from "@/lib/core/permissions/delete-permission";
import { getPermission, listPermissions } from "@/lib/core/permissions/read-permissions";
import { updatePermission } from "@/lib/core/permissions/update-permission";
import { endpoint } from "../endpoint";

export const permissionEndpoints = [
  endpoint("GET /permissions", "List permissions", listPermissions, pageOf(permissionView)),
  endpoint("POST /permissions", "Create a permission", createPermission, permissionView, 201),
  endpoint("GET /permissions/{key}", "Read a permission", getPermission, permissionView),
  endpoint(
    "PATCH /permissions/{key}",
    "Label, retire or revive a permission",
    updatePermission,
    permissionView,
  ),
  endpoint("DELETE /permissions/{key}", "Delete a permission", deletePermission),
];
