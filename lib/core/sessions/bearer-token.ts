import { errors, jwtVerify, SignJWT } from "jose";
import type { Principal, SessionFacts } from "../access/principal";
import type { Runtime } from "../runtime";
import { readSession } from "./read-session";

const AUDIENCE = "rolegate:api";
const KEY_PURPOSE = "sign-in token";

/** The token only names a session row, so it holds no rights of its own and ends when the session does. */
export function issueBearerToken(runtime: Runtime, userId: string, session: SessionFacts): Promise<string> {
  return new SignJWT({ sid: session.id })
    .setProtectedHeader({ alg: "HS256", typ: "JWT" })
    .setSubject(userId)
    .setAudience(AUDIENCE)
    .setIssuedAt(runtime.now())
    .setExpirationTime(new Date(session.expiresAt))
    .sign(runtime.key(KEY_PURPOSE));
}

export async function principalOfBearerToken(runtime: Runtime, token: string): Promise<Principal | null> {
  const options = { algorithms: ["HS256"], audience: AUDIENCE, currentDate: runtime.now() };
  const verified = await jwtVerify(token, runtime.key(KEY_PURPOSE), options).catch((error: unknown) => {
    if (error instanceof errors.JOSEError) return null;
    throw error;
  });
  const sid = verified?.payload.sid;
  return typeof sid === "string" ? (await readSession(runtime, sid, "api")).principal : null;
}
