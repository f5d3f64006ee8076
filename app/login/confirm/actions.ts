"use server";

import { redirect } from "next/navigation";
import { textOf, type PlainFormState } from "@/components/form/plain-form";
import { confirmPassword } from "@/lib/core/sign-in/confirm-password";
import { attempt } from "@/lib/transport/web/action";
import { safeReturnPath } from "@/lib/transport/web/return-path";

export async function confirmAndContinueAction(
  _previous: PlainFormState,
  form: FormData,
): Promise<PlainFormState> {
  const result = await attempt(async (ctx) => {
    await confirmPassword(ctx, { password: textOf(form, "password") });
    return safeReturnPath(textOf(form, "callbackUrl"), ctx.runtime.config.url);
  });
  if (result.ok) redirect(result.value);
  return { failure: result };
}
