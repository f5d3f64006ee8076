import { cookies } from "next/headers";
import { RolegateError } from "@/lib/contracts/errors";
import type { Context } from "@/lib/core/context";
import { signOut } from "@/lib/core/sessions/end-sessions";
import { sessionCookie } from "../session-cookie";
import { nextAuthFor } from "./next-auth";

/** Signs in from a server action, through NextAuth's credentials provider. */
export async function startBrowserSession(
  ctx: Context,
  credentials: { username: string; password: string },
): Promise<void> {
  const auth = nextAuthFor(ctx);
  await auth
    .signIn("credentials", { ...credentials, redirect: false, redirectTo: "/" })
    .catch((error: unknown) => {
      const failure = auth.failure();
      throw failure ? new RolegateError(failure.code, failure.message, failure) : error;
    });
  // Set again without Auth.js's date, so that it ends with the browser.
  const { name, options } = sessionCookie(ctx.runtime);
  const jar = await cookies();
  jar.set(name, jar.get(name)?.value ?? "", options);
}

/** The cookie goes only once the session has ended on the server. */
export async function endBrowserSession(ctx: Context): Promise<void> {
  if (ctx.actor) await signOut(ctx, {});
  const { name, options } = sessionCookie(ctx.runtime);
  (await cookies()).set(name, "", { ...options, maxAge: 0 });
}
