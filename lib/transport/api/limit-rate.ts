import { RolegateError } from "@/lib/contracts/errors";
import { LIMITS } from "@/lib/contracts/limits";
import type { Context } from "@/lib/core/context";
import { networkOf } from "@/lib/core/sign-in/throttle";

/** Counts a call against its account or, signed out, its network. */
export function limitRate({ runtime, actor, address }: Context): void {
  const [who, limit] = actor
    ? [actor.account.id || actor.account.username, LIMITS.callsPerMinute]
    : [networkOf(address), LIMITS.signedOutCallsPerMinute];
  if (runtime.limiter(`api ${who}`, limit)) return;
  throw new RolegateError(
    "throttled",
    `That is over the limit of ${limit.toLocaleString("en")} calls a minute.`,
    {
      extra: { retryAfter: 60 - runtime.now().getUTCSeconds() },
    },
  );
}
