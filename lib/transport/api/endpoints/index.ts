import type { Endpoint } from "../endpoint";
import { accountEndpoints } from "./account";
import { appEndpoints } from "./apps";
import { groupEndpoints } from "./groups";
import { menuEndpoints } from "./menu";
import { oversightEndpoints } from "./oversight";
import { permissionEndpoints } from "./permissions";
import { roleEndpoints } from "./roles";
import { userEndpoints } from "./users";

/** By their tag in the OpenAPI document. */
export const ENDPOINTS: Record<string, readonly Endpoint[]> = {
  Account: accountEndpoints,
  Users: userEndpoints,
  Groups: groupEndpoints,
  Roles: roleEndpoints,
  Permissions: permissionEndpoints,
  Apps: appEndpoints,
  Menu: menuEndpoints,
  Oversight: oversightEndpoints,
};
