"use server";

import { updateBranding } from "@/lib/core/branding/edit-branding";
import { action } from "@/lib/transport/web/action";

export const updateBrandingAction = action(updateBranding);
