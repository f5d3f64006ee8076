"use server";

import { redirect } from "next/navigation";
import { textOf, type PlainFormState } from "@/components/form/plain-form";
import { attempt } from "@/lib/transport/web/action";
import { startBrowserSession } from "@/lib/transport/web/browser-session";
import { safeReturnPath } from "@/lib/transport/web/return-path";

export async function signInAction(_previous: PlainFormState, form: FormData): Promise<PlainFormState> {
  const username = textOf(form, "username");
  const result = await attempt(async (ctx) => {
    await startBrowserSession(ctx, { username, password: textOf(form, "password") });
    return safeReturnPath(textOf(form, "callbackUrl"), ctx.runtime.config.url);
  });
  if (result.ok) redirect(result.value);
  return { failure: result, values: { username } };
}
