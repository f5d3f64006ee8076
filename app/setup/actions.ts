"use server";

import { redirect } from "next/navigation";
import { textOf, type PlainFormState } from "@/components/form/plain-form";
import { fieldError } from "@/lib/contracts/errors";
import { completeSetUp } from "@/lib/core/setup/first-administrator";
import { t } from "@/lib/language";
import { attempt } from "@/lib/transport/web/action";
import { startBrowserSession } from "@/lib/transport/web/browser-session";

export async function setUpAction(_previous: PlainFormState, form: FormData): Promise<PlainFormState> {
  const credentials = { username: textOf(form, "username"), password: textOf(form, "password") };
  const result = await attempt(async (ctx) => {
    if (credentials.password !== textOf(form, "repeat"))
      throw fieldError("repeat", t("The two passwords differ."));
    await completeSetUp(ctx, { ...credentials, token: textOf(form, "token") });
    return startBrowserSession(ctx, credentials, "/");
  });
  if (result.ok) redirect(result.value);
  return { failure: result, values: { username: credentials.username } };
}
