"use server";

import { hasOwnPassword } from "@/lib/core/account/password-place";
import { confirmPassword } from "@/lib/core/sign-in/confirm-password";
import { query } from "@/lib/transport/web/action";

export const hasOwnPasswordAction = query(hasOwnPassword);

// The page is not rendered again for this: the action that was waiting for it does that.
export const confirmPasswordAction = query(confirmPassword);
