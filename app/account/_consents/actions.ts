"use server";

import { withdrawConsent } from "@/lib/core/oauth/consents";
import { action } from "@/lib/transport/web/action";

export const withdrawConsentAction = action(withdrawConsent);
