import { overviewView } from "@/lib/contracts/overview";
import { commandsView, searchView } from "@/lib/contracts/palette";
import { hideChecklist } from "@/lib/core/overview/checklist";
import { getOverview } from "@/lib/core/overview/get-overview";
import { listCommands } from "@/lib/core/palette/list-commands";
import { searchConsole } from "@/lib/core/palette/search-console";
import { endpoint } from "../endpoint";

export const overviewEndpoints = [
  endpoint("GET /overview", "Activity, sessions, changes and findings", getOverview, overviewView),
  endpoint("DELETE /overview/checklist", "Hide the checklist for a new installation", hideChecklist),
  endpoint(
    "GET /me/commands",
    "The console's pages and actions that are open to you",
    listCommands,
    commandsView,
  ),
  endpoint("GET /me/search", "Find users, roles, groups, apps and clients", searchConsole, searchView),
];
