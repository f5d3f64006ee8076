import { STEP_MESSAGES, type SignInStep } from "@/lib/contracts/sign-in";
import { CHALLENGE_MINUTES } from "@/lib/core/sign-in/challenge";

/** `ready`: the sign-in is still open, but what it owed was waived meanwhile. */
export type Stage = SignInStep | "ready" | "signed_in" | "expired";

export const STAGE_TITLES: Record<Stage, string> = {
  second_factor_required: "Confirm it is you",
  second_factor_setup_required: "Set up a second factor",
  password_change_required: "Change your password",
  password_expired: "Change your password",
  ready: "Finish signing in",
  signed_in: "You are signed in",
  expired: "This sign-in has expired",
};

export const STAGE_MESSAGES: Record<Stage, string> = {
  ...STEP_MESSAGES,
  ready: "Your account changed while you were signing in.",
  signed_in: "There is nothing more to do here.",
  expired: `A sign-in must be finished within ${CHALLENGE_MINUTES} minutes, and ends if the password changes.`,
};
