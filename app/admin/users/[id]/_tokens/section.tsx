import type { ReactNode } from "react";
import type { PageProps } from "@/app/_shell/console-page";
import type { ConsolePermission } from "@/lib/contracts/built-ins";
import type { UserView } from "@/lib/contracts/users";
import { reachOf } from "@/lib/core/access/reach";
import { listUserTokens } from "@/lib/core/api-tokens/list-tokens";
import { UserTokens } from "./user-tokens";

export async function tokensSection({ ctx, may }: PageProps<unknown>, user: UserView): Promise<ReactNode> {
  // The scope over sessions can be narrower than the one that opened this page.
  const reaches = (permission: ConsolePermission): boolean =>
    may(permission) && ctx.actor !== null && reachOf(ctx.actor, permission).hasUser(user);
  if (!reaches("console.session:read")) return null;
  const { items } = await listUserTokens(ctx, { id: user.id });
  return <UserTokens userId={user.id} tokens={items} revocable={reaches("console.session:delete")} />;
}
