"use server";

import { sendTestMail } from "@/lib/core/mail/mail-status";
import { action } from "@/lib/transport/web/action";

export const sendTestMailAction = action(sendTestMail);
