"use server";

import { deleteApp } from "@/lib/core/apps/delete-app";
import { createApp, updateApp } from "@/lib/core/apps/edit-app";
import { saveRules } from "@/lib/core/apps/save-rules";
import { previewMatching, previewRules } from "@/lib/core/preview/preview-rules";
import { action, query } from "@/lib/transport/web/action";

export const createAppAction = action(createApp);
export const updateAppAction = action(updateApp);
export const deleteAppAction = action(deleteApp, () => "/admin/apps");
export const previewRulesAction = query(previewRules);
export const previewMatchingAction = query(previewMatching);
export const saveRulesAction = action(saveRules);
