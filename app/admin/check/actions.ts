"use server";

import { listPermissions } from "@/lib/core/permissions/read-permissions";
import { listRoles } from "@/lib/core/roles/read-roles";
import { query } from "@/lib/transport/web/action";

export const searchRolesAction = query(listRoles);
export const searchPermissionsAction = query(listPermissions);
