import { tokenView } from "@/lib/contracts/sign-in";
import { meView } from "@/lib/contracts/users";
import { changePassword } from "@/lib/core/account/change-password";
import { getMe } from "@/lib/core/account/me";
import { signOut } from "@/lib/core/sessions/sign-out";
import { confirmPassword } from "@/lib/core/sign-in/confirm-password";
import { continueForToken, signInForToken } from "@/lib/core/sign-in/token-sign-in";
import { endpoint } from "../endpoint";

export const accountEndpoints = [
  endpoint("POST /login", "Sign in, for a bearer token", signInForToken, tokenView),
  endpoint("POST /login/continue", "Answer the step that a sign-in still owes", continueForToken, tokenView),
  endpoint("POST /me/confirm", "Confirm your password, before a sensitive change", confirmPassword),
  endpoint("POST /logout", "End this session, and so revoke its token", signOut),
  endpoint("GET /me", "Who you are and what you hold", getMe, meView),
  endpoint("POST /me/password", "Change your password", changePassword),
];
