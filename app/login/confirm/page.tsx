import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AuthCard } from "@/components/shell/auth-card";
import { Button } from "@/components/ui/button";
import { hasOwnPassword } from "@/lib/core/sign-in/confirm-password";
import { safeReturnPath, signInPath, signOutPath } from "@/lib/transport/web/return-path";
import { webContext } from "@/lib/transport/web/web-context";
import { ConfirmForm } from "./confirm-form";

export const metadata = { title: "Confirm your password" };

export default async function ConfirmPage({
  searchParams,
}: {
  searchParams: Promise<{ callbackUrl?: unknown }>;
}): Promise<ReactNode> {
  const ctx = await webContext();
  const callbackUrl = safeReturnPath((await searchParams).callbackUrl, ctx.runtime.config.url);
  if (!ctx.actor) redirect(signInPath(callbackUrl, ctx.ended));
  const { username } = ctx.actor.account;
  const hasPassword = await hasOwnPassword(ctx, {});
  return (
    <AuthCard
      title={hasPassword ? "Confirm your password" : "Sign in again"}
      description={`You are signed in as ${username}. Show that it is still you to continue.`}
    >
      {hasPassword && <ConfirmForm username={username} callbackUrl={callbackUrl} />}
      <form method="post" action={signOutPath(callbackUrl)} className="flex flex-col">
        <Button type="submit" variant={hasPassword ? "ghost" : "primary"}>
          Sign out and in again
        </Button>
      </form>
    </AuthCard>
  );
}
