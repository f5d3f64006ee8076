"use server";

import { resetSecondFactor } from "@/lib/core/second-factor/reset-second-factor";
import { action } from "@/lib/transport/web/action";

export const resetSecondFactorAction = action(resetSecondFactor);
