import { NextResponse, type NextRequest } from "next/server";
import { isOpenPath } from "@/lib/contracts/console-pages";
import { fetchAccess, type EdgeAccess } from "@/lib/transport/web/edge-access";
import { ADDRESS_HEADER } from "@/lib/transport/web/edge-protocol";
import { signInPath } from "@/lib/transport/web/return-path";

export const config = { matcher: "/((?!_next/static/).*)" };

function plainText(status: number, message: string): Response {
  return new Response(message, { status, headers: { "Content-Type": "text/plain" } });
}

function toSignIn(request: NextRequest, { publicUrl, ended }: EdgeAccess): Response {
  const { pathname, search } = request.nextUrl;
  if (request.headers.has("next-action")) {
    // The browser would follow a plain redirect inside fetch(), and nobody would see the page.
    return new Response(null, {
      headers: { "x-action-redirect": `${signInPath(pathname + search, ended ?? "ended")};push` },
    });
  }
  const target = new URL(signInPath(pathname + search, ended), publicUrl);
  return NextResponse.redirect(target, request.method === "POST" ? 303 : 307);
}

/** The first of three layers: it gates every page by the URL rules of the app `console`. */
export async function middleware(request: NextRequest): Promise<Response> {
  const { method, headers, nextUrl } = request;
  if (isOpenPath(nextUrl.pathname)) return NextResponse.next();

  const access = await fetchAccess(headers.get("cookie")).catch(() => null);
  if (!access) return plainText(503, "Rolegate cannot check access just now. Try again shortly.");

  const asked = { path: nextUrl.pathname, method, ip: headers.get(ADDRESS_HEADER) || undefined };
  const decision = access.policy.decide(asked, access.subject);
  if (decision.allowed) return NextResponse.next();
  if (decision.reason === "unsafe_request")
    return plainText(400, access.policy.explain(asked, null).trace.summary);
  if (!access.subject) return toSignIn(request, access);
  if (method !== "GET" && method !== "HEAD")
    return plainText(403, "The console's URL rules do not let you do this.");
  return NextResponse.rewrite(new URL("/forbidden", request.url), { status: 403 });
}
