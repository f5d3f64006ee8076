"use server";

import { redirect } from "next/navigation";
import { textOf, type PlainFormState } from "@/components/form/plain-form";
import { attempt } from "@/lib/transport/web/action";
import { startBrowserSession } from "@/lib/transport/web/browser-session";

export async function signInAction(_previous: PlainFormState, form: FormData): Promise<PlainFormState> {
  const [username, remember] = [textOf(form, "username"), textOf(form, "remember")];
  const result = await attempt((ctx) =>
    startBrowserSession(
      ctx,
      { username, password: textOf(form, "password"), remember },
      textOf(form, "callbackUrl"),
    ),
  );
  if (result.ok) redirect(result.value);
  return { failure: result, values: { username, remember } };
}
