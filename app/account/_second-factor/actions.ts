"use server";

import { disableSecondFactor, renewRecoveryCodes } from "@/lib/core/second-factor/change-own-second-factor";
import { enableSecondFactor, startSecondFactor } from "@/lib/core/second-factor/enable-second-factor";
import { action, query } from "@/lib/transport/web/action";

export const startSecondFactorAction = query(startSecondFactor);
export const enableSecondFactorAction = action(enableSecondFactor);
export const renewRecoveryCodesAction = action(renewRecoveryCodes);
export const disableSecondFactorAction = action(disableSecondFactor);
