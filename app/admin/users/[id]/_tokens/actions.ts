"use server";

import { revokeUserToken } from "@/lib/core/api-tokens/revoke-token";
import { action } from "@/lib/transport/web/action";

export const revokeUserTokenAction = action(revokeUserToken);
