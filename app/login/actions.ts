"use server";

import { formAction } from "@/app/_shell/form-action";
import { startBrowserSession } from "@/lib/transport/web/browser-session";

export const signInAction = formAction(["username", "remember"], (ctx, text) => {
  const credentials = { username: text("username"), password: text("password"), remember: text("remember") };
  return startBrowserSession(ctx, credentials, text("callbackUrl"));
});
