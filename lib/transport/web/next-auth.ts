import NextAuth, { CredentialsSignin, type NextAuthResult } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { ERROR_STATUS, type Failure } from "@/lib/contracts/errors";
import { toMeView } from "@/lib/core/account/me";
import type { Context } from "@/lib/core/context";
import { signOut } from "@/lib/core/sessions/end-sessions";
import { signInBrowser } from "@/lib/core/sign-in/sign-in";
import { toFailure } from "../failure";
import { consoleCookie, cookieSecret, sessionCookie } from "../session-cookie";
import { safeReturnPath } from "./return-path";

/** The session row decides when a session ends. This only has to outlast it. */
const COOKIE_SECONDS = 400 * 24 * 60 * 60;

export interface RequestAuth extends NextAuthResult {
  /** What went wrong in our own callbacks. Auth.js swallows their errors, or clears the cookie over them. */
  failure(): Failure | undefined;
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : "";
}

/** NextAuth for one request. The session was read beforehand, so reading it here cannot fail and sign anyone out. */
export function nextAuthFor(ctx: Context): RequestAuth {
  const { runtime, actor } = ctx;
  let failure: Failure | undefined;

  const credentials = Credentials({
    credentials: { username: {}, password: { type: "password" }, remember: {} },
    async authorize({ username, password }) {
      try {
        return {
          id: (await signInBrowser(ctx, { username: textOf(username), password: textOf(password) })).id,
        };
      } catch (error) {
        failure = toFailure(error, runtime.log);
        const code =
          failure.code === "invalid_credentials" || ERROR_STATUS[failure.code] === 422
            ? "credentials"
            : failure.code;
        throw Object.assign(new CredentialsSignin(), { code });
      }
    },
  });

  const auth = NextAuth({
    secret: cookieSecret(runtime),
    trustHost: true,
    providers: [credentials],
    session: { strategy: "jwt", maxAge: COOKIE_SECONDS },
    pages: { signIn: "/login", error: "/login", signOut: "/account" },
    cookies: {
      sessionToken: sessionCookie(runtime),
      csrfToken: consoleCookie(runtime, "csrf-token"),
      callbackUrl: consoleCookie(runtime, "callback-url"),
    },
    callbacks: {
      // The subject is the id of the session row.
      jwt: ({ token, user }) =>
        user?.id ? { sub: user.id } : actor && actor.session?.id === token.sub ? token : null,
      session: ({ session }) =>
        actor?.session
          ? { user: toMeView(actor), expires: new Date(actor.session.expiresAt).toISOString() }
          : session,
      redirect: ({ url }) => runtime.config.url + safeReturnPath(url, runtime.config.url),
    },
    events: {
      async signOut() {
        if (actor)
          await signOut(ctx, {}).catch((error: unknown) => (failure = toFailure(error, runtime.log)));
      },
    },
    logger: {
      // A wrong password or a stale cookie is no fault of the server's.
      error: (error) => runtime.log.debug({ type: error.name }, "NextAuth refused a request"),
      warn: (code) => runtime.log.warn({ code }, "NextAuth warned"),
    },
  });
  return { ...auth, failure: () => failure };
}
