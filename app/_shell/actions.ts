"use server";

import { redirect } from "next/navigation";
import { textOf } from "@/components/form/plain-form";
import { confirmPassword, hasOwnPassword } from "@/lib/core/sign-in/confirm-password";
import { query } from "@/lib/transport/web/action";
import { endBrowserSession } from "@/lib/transport/web/browser-session";
import { safeReturnPath, signInPath } from "@/lib/transport/web/return-path";
import { webContext } from "@/lib/transport/web/web-context";

export async function signOutAction(): Promise<void> {
  await endBrowserSession(await webContext());
  redirect(signInPath("/", "signed_out"));
}

export async function signInAgainAction(form: FormData): Promise<void> {
  const ctx = await webContext();
  await endBrowserSession(ctx);
  redirect(signInPath(safeReturnPath(textOf(form, "callbackUrl"), ctx.runtime.config.url)));
}

export const hasOwnPasswordAction = query(hasOwnPassword);

// The page is not rendered again for this: the action that was waiting for it does that.
export const confirmPasswordAction = query(confirmPassword);
