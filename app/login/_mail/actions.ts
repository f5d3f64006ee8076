"use server";

import { redirect } from "next/navigation";
import { textOf, type PlainFormState } from "@/components/form/plain-form";
import { fieldError } from "@/lib/contracts/errors";
import { CODE_MINUTES } from "@/lib/contracts/mail";
import type { Context } from "@/lib/core/context";
import { setPasswordByLink } from "@/lib/core/links/set-password";
import { requestMailCode, signInBrowserWithCode } from "@/lib/core/mail/mail-code";
import { confirmAddress } from "@/lib/core/mail/own-address";
import { completeRegistration, requestRegistration } from "@/lib/core/mail/registration";
import { requestPasswordReset } from "@/lib/core/mail/request-reset";
import { t } from "@/lib/language";
import { attempt } from "@/lib/transport/web/action";
import { safeReturnPath, signInStepPath } from "@/lib/transport/web/return-path";
import { applyOutcome, readCookie, writeCookie } from "@/lib/transport/web/sign-in-cookies";

type Text = (name: string) => string;

/** `work` gives the path to go to. After a failure the form gets back the fields in `keep`. */
function formAction(
  keep: string[],
  work: (ctx: Context, text: Text) => Promise<string>,
): (previous: PlainFormState, form: FormData) => Promise<PlainFormState> {
  return async (_previous, form) => {
    const text: Text = (name) => textOf(form, name);
    const result = await attempt((ctx) => work(ctx, text));
    if (result.ok) redirect(result.value);
    return { failure: result, values: Object.fromEntries(keep.map((name) => [name, text(name)])) };
  };
}

function repeated(text: Text, name: string): string {
  if (text(name) !== text("repeat")) throw fieldError("repeat", t("The two passwords differ."));
  return text(name);
}

export const requestCodeAction = formAction(["email"], async (ctx, text) => {
  const { token } = await requestMailCode(ctx, { email: text("email") });
  await writeCookie(ctx, "mail-code", token, CODE_MINUTES * 60);
  return signInStepPath("code/enter", safeReturnPath(text("callbackUrl"), ctx.runtime.config.url));
});

export const enterCodeAction = formAction(["remember"], async (ctx, text) => {
  const token = (await readCookie(ctx, "mail-code")) ?? "";
  const outcome = await signInBrowserWithCode(ctx, {
    token,
    code: text("code"),
    remember: text("remember") !== "",
  });
  await writeCookie(ctx, "mail-code", undefined);
  return applyOutcome(ctx, outcome, text("callbackUrl"));
});

export const requestResetAction = formAction(["email"], async (ctx, text) => {
  await requestPasswordReset(ctx, { email: text("email") });
  return "/login/forgot?done=sent";
});

export const setPasswordAction = formAction([], async (ctx, text) => {
  await setPasswordByLink(ctx, { token: text("token"), newPassword: repeated(text, "newPassword") });
  return "/login/set-password?done=set";
});

export const confirmAddressAction = formAction([], async (ctx, text) => {
  await confirmAddress(ctx, { token: text("token") });
  return "/login/verify?done=confirmed";
});

export const requestRegistrationAction = formAction(["email"], async (ctx, text) => {
  await requestRegistration(ctx, { email: text("email") });
  return "/login/register?done=sent";
});

export const registerAction = formAction(["username", "name"], async (ctx, text) => {
  const { awaitingApproval } = await completeRegistration(ctx, {
    token: text("token"),
    username: text("username"),
    name: text("name"),
    password: repeated(text, "password"),
  });
  return `/login/register?done=${awaitingApproval ? "pending" : "created"}`;
});
