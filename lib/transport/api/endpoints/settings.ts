import { settingsView } from "@/lib/contracts/settings";
import { getSettings, updateSettings } from "@/lib/core/settings/edit-settings";
import { endpoint } from "../endpoint";

export const settingsEndpoints = [
  endpoint("GET /settings", "Read the sign-in settings", getSettings, settingsView),
  endpoint("PATCH /settings", "Change the sign-in settings", updateSettings, settingsView),
];
