import { fieldError, type ErrorCode, type RolegateError } from "@/lib/contracts/errors";
import type { SignInMethod } from "@/lib/contracts/sign-in";
import type { Write } from "../access/change-access";
import { refuse } from "../sign-in/refuse";
import { accountThrottle, throttleRefusal } from "../sign-in/throttle";

export function wrongCode(code: ErrorCode): RolegateError {
  return fieldError("otp", "That code is wrong, or has been used. Try the next one.", code);
}

/**
 * Makes a guess at a user's code. There is one count for the account, so a new challenge, another address or a
 * signed-in session gives no more tries. A refusal is returned, not thrown, so that the count is kept.
 */
export async function guessCode<Right>(
  write: Write,
  guess: { user: { id: string; username: string }; method: SignInMethod; error: RolegateError },
  check: () => Promise<Right | false | null>,
): Promise<Right | RolegateError> {
  const throttle = accountThrottle(write.ctx, write.snapshot.settings, guess.user.username, "code");
  const shut = await throttleRefusal(write.tx, throttle, write.now);
  if (shut) return shut;
  return (await check()) || refuse(write, { ...guess, reason: "wrong second factor", throttle });
}
