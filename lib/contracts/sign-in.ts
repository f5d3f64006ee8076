import { z } from "zod";
import * as field from "./fields";

export const signInInput = z.strictObject({
  username: field.required(field.line(254), "Enter your username."),
  password: field.password,
});

export const setUpInput = z.strictObject({
  token: field.line(200),
  username: field.username,
  password: field.password,
});

export const tokenView = z.object({ token: z.string(), expiresAt: z.string() });

/** Why a session is over, in the words that the sign-in page shows. */
export const SESSION_END_MESSAGES = {
  expired: "Your session has expired. Sign in again to continue.",
  ended: "Your session has ended. Sign in again to continue.",
  signed_out: "You have signed out.",
  password_changed: "Your password was changed, so this session has ended. Sign in with the new one.",
  account_disabled: "Your account was disabled, so this session has ended.",
} as const;

export type SessionEndReason = keyof typeof SESSION_END_MESSAGES;

export function isSessionEndReason(text: unknown): text is SessionEndReason {
  return typeof text === "string" && Object.hasOwn(SESSION_END_MESSAGES, text);
}
