"use server";

import { unlinkUserIdentity } from "@/lib/core/providers/user-identities";
import { action } from "@/lib/transport/web/action";

export const unlinkUserIdentityAction = action(unlinkUserIdentity);
