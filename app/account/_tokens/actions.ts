"use server";

import { createApiToken } from "@/lib/core/api-tokens/create-token";
import { searchOwnPermissions } from "@/lib/core/api-tokens/own-permissions";
import { revokeOwnToken } from "@/lib/core/api-tokens/revoke-token";
import { action, query } from "@/lib/transport/web/action";

export const createApiTokenAction = action(createApiToken);
export const revokeOwnTokenAction = action(revokeOwnToken);
export const searchOwnPermissionsAction = query(searchOwnPermissions);
