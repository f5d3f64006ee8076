import { NextResponse, type NextRequest } from "next/server";
import { resumeBrowserSession } from "@/lib/transport/web/browser-session";
import { webContext } from "@/lib/transport/web/web-context";

// A page cannot set cookies, so the sign-in page sends a remembered browser through here.
export async function GET(request: NextRequest): Promise<Response> {
  const ctx = await webContext();
  const path = await resumeBrowserSession(ctx, request.nextUrl.searchParams.get("callbackUrl"));
  return NextResponse.redirect(new URL(path, ctx.runtime.config.url), {
    status: 303,
    headers: { "Cache-Control": "no-store" },
  });
}
