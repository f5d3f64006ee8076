import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AuthCard } from "@/components/shell/auth-card";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { cookieObstacle } from "@/lib/core/gate/gate-cookie";
import { registeredUrl } from "@/lib/core/gate/registered-url";
import { webContext } from "@/lib/transport/web/web-context";

export const metadata = { title: "The app cannot see your sign-in" };

const CIRCLE =
  "The app keeps sending you back here, so Rolegate's cookie does not reach its gate. The browser may be blocking the cookie, or the proxy may not be passing the Cookie header to the gate.";

export default async function UnreachablePage({
  searchParams,
}: {
  searchParams: Promise<{ to?: unknown }>;
}): Promise<ReactNode> {
  const { actor, runtime } = await webContext();
  if (!actor) redirect("/login");
  const appUrl = registeredUrl(actor.snapshot, (await searchParams).to);
  if (!appUrl) redirect("/");
  const obstacle = cookieObstacle(runtime.config, appUrl);
  return (
    <AuthCard
      title={metadata.title}
      description={`You are signed in as ${actor.account.username}, but ${new URL(appUrl).host} cannot tell.`}
    >
      <Alert tone="warning" title="Tell an administrator">
        {obstacle ?? CIRCLE}
      </Alert>
      <div className="flex flex-col gap-2">
        {!obstacle && (
          <ButtonLink variant="primary" href={appUrl}>
            Try again
          </ButtonLink>
        )}
        <ButtonLink href="/">Go to the home page</ButtonLink>
      </div>
    </AuthCard>
  );
}
