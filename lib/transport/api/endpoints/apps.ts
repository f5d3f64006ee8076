import { appView, rulesView } from "@/lib/contracts/apps";
import { pageOf } from "@/lib/contracts/fields";
import { gateRefusalView } from "@/lib/contracts/gate";
import { accessPreview } from "@/lib/contracts/preview";
import { deleteApp } from "@/lib/core/apps/delete-app";
import { createApp, updateApp } from "@/lib/core/apps/edit-app";
import { getApp, getRules, listApps } from "@/lib/core/apps/read-apps";
import { saveRules } from "@/lib/core/apps/save-rules";
import { previewRules } from "@/lib/core/preview/preview-rules";
import { listRefusals } from "@/lib/core/refusals/read-refusals";
import { endpoint } from "../endpoint";

export const appEndpoints = [
  endpoint("GET /apps", "List apps", listApps, pageOf(appView)),
  endpoint("POST /apps", "Create an app", createApp, appView, 201),
  endpoint("GET /apps/{name}", "Read an app", getApp, appView),
  endpoint("PATCH /apps/{name}", "Change an app", updateApp, appView),
  endpoint("DELETE /apps/{name}", "Delete an app and its rules", deleteApp),
  endpoint("GET /apps/{name}/rules", "Read an app's URL rules", getRules, rulesView),
  endpoint("PUT /apps/{name}/rules", "Replace an app's URL rules", saveRules, rulesView),
  endpoint(
    "GET /apps/{name}/refusals",
    "List an app's recent refusals",
    listRefusals,
    pageOf(gateRefusalView),
  ),
  endpoint(
    "POST /apps/{name}/rules/preview",
    "Who would gain and lose by these rules",
    previewRules,
    accessPreview,
  ),
];
