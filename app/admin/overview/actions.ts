"use server";

import { hideChecklist } from "@/lib/core/overview/checklist";
import { action } from "@/lib/transport/web/action";

export const hideChecklistAction = action(hideChecklist);
