import type { Config } from "@/lib/platform/config";
import { keyedHash } from "@/lib/platform/seal";
import { tokensEqual } from "@/lib/platform/tokens";
import type { Principal } from "../access/principal";
import type { Runtime } from "../runtime";
import { readSession } from "../sessions/read-session";

/** Names a browser's session under a key of its own, so that it opens the gates and nothing else. */
export function gateCookieValue({ key }: Runtime, sessionId: string): string {
  return `${sessionId}.${keyedHash(key, "gate cookie", sessionId)}`;
}

export async function principalOfGateCookie(runtime: Runtime, value: string): Promise<Principal | null> {
  const [sessionId = ""] = value.split(".", 1);
  if (!tokensEqual(value, gateCookieValue(runtime, sessionId))) return null;
  return (await readSession(runtime, sessionId, "browser")).principal;
}

/** Why a browser would not send the gate cookie to this URL, and what to do about it; null if it would. */
export function cookieObstacle(config: Pick<Config, "url" | "cookieDomain">, url: string): string | null {
  const [own, app, domain] = [new URL(config.url), new URL(url), config.cookieDomain];
  if (own.protocol === "https:" && app.protocol === "http:")
    return `Rolegate is served over https, so browsers do not send its cookie to ${app.origin}. Serve the app over https.`;
  if (domain ? `.${app.hostname}`.endsWith(`.${domain}`) : app.hostname === own.hostname) return null;
  const advice = "Put both under one domain, and name it in ROLEGATE_COOKIE_DOMAIN.";
  return domain
    ? `Rolegate's cookie is for ${domain} and the hosts under it, and ${app.hostname} is not one of them. ${advice}`
    : `Rolegate's cookie is for ${own.hostname} alone, so browsers do not send it to ${app.hostname}. ${advice}`;
}
