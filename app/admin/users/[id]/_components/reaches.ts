import type { PageProps } from "@/app/_shell/console-page";
import type { ConsolePermission } from "@/lib/contracts/built-ins";
import type { UserView } from "@/lib/contracts/users";
import { reachOf } from "@/lib/core/access/reach";

/** The scope of another permission can be narrower than the one that opened the user's page. */
export function reaches(
  { ctx: { actor }, may }: PageProps<unknown>,
  permission: ConsolePermission,
  user: UserView,
): boolean {
  return actor !== null && may(permission) && reachOf(actor, permission).hasUser(user);
}
