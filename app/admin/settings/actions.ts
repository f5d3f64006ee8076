"use server";

import { updateSettings } from "@/lib/core/settings/edit-settings";
import { action } from "@/lib/transport/web/action";

export const updateSettingsAction = action(updateSettings);
