import type { Endpoint } from "../endpoint";
import { accountEndpoints } from "./account";
import { apiTokenEndpoints } from "./api-tokens";
import { appEndpoints } from "./apps";
import { clientEndpoints } from "./clients";
import { directoryEndpoints } from "./directory";
import { groupEndpoints } from "./groups";
import { importEndpoints } from "./imports";
import { mailEndpoints } from "./mail";
import { menuEndpoints } from "./menu";
import { oauthEndpoints } from "./oauth";
import { oversightEndpoints } from "./oversight";
import { overviewEndpoints } from "./overview";
import { permissionEndpoints } from "./permissions";
import { providerEndpoints } from "./providers";
import { roleEndpoints } from "./roles";
import { secondFactorEndpoints } from "./second-factor";
import { sessionEndpoints } from "./sessions";
import { settingsEndpoints } from "./settings";
import { userEndpoints } from "./users";

/** By their tag in the OpenAPI document. */
export const ENDPOINTS: Record<string, readonly Endpoint[]> = {
  Account: accountEndpoints,
  Users: userEndpoints,
  Imports: importEndpoints,
  Groups: groupEndpoints,
  Roles: roleEndpoints,
  Permissions: permissionEndpoints,
  Apps: appEndpoints,
  Clients: clientEndpoints,
  "Single sign-on": oauthEndpoints,
  Menu: menuEndpoints,
  Overview: overviewEndpoints,
  Oversight: oversightEndpoints,
  Sessions: sessionEndpoints,
  "Second factor": secondFactorEndpoints,
  Mail: mailEndpoints,
  Directory: directoryEndpoints,
  Providers: providerEndpoints,
  "API tokens": apiTokenEndpoints,
  Settings: settingsEndpoints,
};
