import { RolegateError } from "@/lib/contracts/errors";
import type { Principal } from "./principal";

/**
 * How sure a change must be of who is asking. `any` lets a remembered session through, `full` does not,
 * and `recent`, for changes to how an account signs in, wants a session that proved itself minutes ago.
 */
export type ProofNeeded = "any" | "full" | "recent";

const RECENT_MS = 10 * 60 * 1000;

export function requireProof({ session, subject }: Principal, needed: ProofNeeded, now: number): void {
  if (needed === "any" || (needed === "full" && !subject.remembered)) return;
  if (!session)
    throw new RolegateError(
      "forbidden",
      "This needs a sign-in session. An API token or HTTP Basic will not do.",
    );
  if (session.authenticatedAt !== null && now - session.authenticatedAt < RECENT_MS) return;
  throw new RolegateError("reauthentication_required", "Confirm your password to do this.");
}

/** For what anyone may do to their own account. That takes no permission, so no token was given it. */
export function refuseApiToken({ token }: Principal): void {
  if (token)
    throw new RolegateError(
      "forbidden",
      "An API token cannot manage its owner's account. Sign in to do this.",
    );
}
