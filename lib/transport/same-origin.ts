import { msg } from "@/lib/language";

/**
 * Whether a browser says that the request comes from one of our own pages. Sibling hosts do not count,
 * which SameSite cookies would allow. A proxy may have rewritten Host, so the public URL counts as well.
 */
export function isSameOrigin(header: (name: string) => string | undefined, publicUrl: string): boolean {
  const origin = header("origin");
  if (origin === undefined) return header("sec-fetch-site") === "same-origin";
  return origin === publicUrl || origin === `${new URL(publicUrl).protocol}//${header("host")}`;
}

export function isReadMethod(method: string | undefined): boolean {
  return method === "GET" || method === "HEAD";
}

export const CROSS_SITE_MESSAGE = msg(
  "A write with the session cookie must come from Rolegate's own pages. Scripts send a bearer token instead.",
);
