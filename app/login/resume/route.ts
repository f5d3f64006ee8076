import type { NextRequest } from "next/server";
import { resumeBrowserSession } from "@/lib/transport/web/browser-session";
import { seeOther } from "@/lib/transport/web/see-other";
import { webContext } from "@/lib/transport/web/web-context";

// A page cannot set cookies, so the sign-in page sends a remembered browser through here.
export async function GET(request: NextRequest): Promise<Response> {
  const ctx = await webContext();
  const path = await resumeBrowserSession(ctx, request.nextUrl.searchParams.get("callbackUrl"));
  return seeOther(ctx, path);
}
