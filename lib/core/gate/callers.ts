import { API_TOKEN_PREFIX } from "@/lib/contracts/api-tokens";
import type { Principal } from "../access/principal";
import type { Snapshot } from "../access/snapshot";
import { principalOfApiToken } from "../api-tokens/read-token";
import type { Runtime } from "../runtime";
import { isSignInToken, principalOfBearerToken } from "../sessions/bearer-token";
import { principalOfGateCookie } from "./gate-cookie";
import { KnownCredentials } from "./known-credentials";

export interface Credentials {
  readonly bearer: string | undefined;
  /** A browser sends several gate cookies when the cookie's domain has changed. */
  readonly cookies: readonly string[];
}

export interface Caller {
  readonly principal: Principal | null;
  /** The bearer token is one of Rolegate's, so the app must not see it. Any other is the app's own business. */
  readonly ownBearer: boolean;
}

const NOBODY: Caller = { principal: null, ownBearer: false };

function verifyBearer(runtime: Runtime, token: string): Promise<Principal | null> {
  return (token.startsWith(API_TOKEN_PREFIX) ? principalOfApiToken : principalOfBearerToken)(runtime, token);
}

/** Tells who is asking at the gate. A token of Rolegate's that does not hold is never rescued by a cookie. */
export class Callers {
  private readonly bearers: KnownCredentials;
  private readonly cookies: KnownCredentials;

  constructor(runtime: Runtime) {
    this.bearers = new KnownCredentials(runtime, verifyBearer);
    this.cookies = new KnownCredentials(runtime, principalOfGateCookie);
  }

  /** Without a promise where the answer is known. */
  identify(credentials: Credentials, snapshot: Snapshot, now: number): Caller | Promise<Caller> {
    const { bearer, cookies } = credentials;
    if (bearer !== undefined) {
      const principal = this.bearers.peek(bearer, snapshot, now);
      if (principal) return { principal, ownBearer: true };
      if (bearer.startsWith(API_TOKEN_PREFIX) || isSignInToken(bearer))
        return this.bearers.read(bearer).then((found) => ({ principal: found, ownBearer: true }));
    }
    for (const cookie of cookies) {
      const principal = this.cookies.peek(cookie, snapshot, now);
      if (principal) return { principal, ownBearer: false };
    }
    return cookies.length === 0 ? NOBODY : this.byCookie(cookies);
  }

  private async byCookie(cookies: readonly string[]): Promise<Caller> {
    for (const cookie of cookies) {
      const principal = await this.cookies.read(cookie);
      if (principal) return { principal, ownBearer: false };
    }
    return NOBODY;
  }
}
