import type { ReactNode } from "react";
import type { PageProps } from "@/app/_shell/console-page";
import { endSessionAction, endUserSessionsAction } from "@/app/admin/sessions/actions";
import { SessionsCard } from "@/components/access/sessions-card";
import { Card } from "@/components/ui/card";
import type { ConsolePermission } from "@/lib/contracts/built-ins";
import type { UserView } from "@/lib/contracts/users";
import { reachOf } from "@/lib/core/access/reach";
import { listUserSessions } from "@/lib/core/sessions/list-sessions";
import { t } from "@/lib/language";

export async function sessionsSection({ ctx, may }: PageProps<unknown>, user: UserView): Promise<ReactNode> {
  const { actor } = ctx;
  const reaches = (permission: ConsolePermission): boolean =>
    actor !== null && may(permission) && reachOf(actor, permission).hasUser(user);
  if (!reaches("console.session:read"))
    return <Card title={t("Sessions")} description={t("You may not see this user's sessions.")} />;
  const { id } = user;
  const end = { one: endSessionAction, all: endUserSessionsAction.bind(null, { id }) };
  return (
    <SessionsCard
      sessions={await listUserSessions(ctx, { id, size: 100 })}
      username={id === actor?.account.id ? undefined : user.username}
      end={reaches("console.session:delete") ? end : undefined}
    />
  );
}
