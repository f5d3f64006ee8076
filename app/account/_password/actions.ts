"use server";

import { changePassword } from "@/lib/core/account/change-password";
import { action } from "@/lib/transport/web/action";

export const changePasswordAction = action(changePassword);
