import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AuthCard } from "@/components/shell/auth-card";
import { Alert } from "@/components/ui/alert";
import { isSessionEndReason, SESSION_END_MESSAGES } from "@/lib/contracts/sign-in";
import { needsSetUp } from "@/lib/core/setup/first-administrator";
import { safeReturnPath, signInStepPath } from "@/lib/transport/web/return-path";
import { readCookie } from "@/lib/transport/web/sign-in-cookies";
import { webContext } from "@/lib/transport/web/web-context";
import { SignInForm } from "./_components/sign-in-form";
import { mailOptions } from "./_mail/options";
import { providerButtons } from "./_providers/buttons";

export const metadata = { title: "Sign in" };

type Query = Record<string, string | string[] | undefined>;

function noticeOf({ reason, error, code }: Query): ReactNode {
  // NextAuth sends a failed sign-in at /api/auth here.
  if (error) {
    const title =
      code === "credentials"
        ? "The username or password is wrong."
        : "You could not be signed in. Try again.";
    return <Alert tone="danger" title={title} />;
  }
  if (!isSessionEndReason(reason)) return null;
  return <Alert tone={reason === "signed_out" ? "success" : "warning"}>{SESSION_END_MESSAGES[reason]}</Alert>;
}

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<Query>;
}): Promise<ReactNode> {
  const [ctx, query] = [await webContext(), await searchParams];
  const { actor, runtime } = ctx;
  const callbackUrl = safeReturnPath(query.callbackUrl, runtime.config.url);
  if (actor) redirect(callbackUrl);
  if (await readCookie(ctx, "remember-me")) redirect(signInStepPath("resume", callbackUrl));
  const { settings } = await runtime.access.snapshot();
  const setUpHint =
    "There is no administrator yet. Open the one-time link that Rolegate printed when it started.";
  return (
    <AuthCard title="Sign in" footer={(await needsSetUp(runtime)) && setUpHint}>
      <SignInForm callbackUrl={callbackUrl} notice={noticeOf(query)} remembers={settings.rememberDays > 0} />
      {await providerButtons(ctx, callbackUrl)}
      {await mailOptions(ctx, callbackUrl)}
    </AuthCard>
  );
}
