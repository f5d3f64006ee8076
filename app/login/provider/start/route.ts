import type { NextRequest } from "next/server";
import { startProviderSignIn } from "@/lib/transport/web/provider-flow";
import { seeOther } from "@/lib/transport/web/see-other";
import { webContext } from "@/lib/transport/web/web-context";

// Reached by a link: under `form-action 'self'` a browser would not follow a form's redirect to the provider.
export async function GET({ nextUrl: { searchParams } }: NextRequest): Promise<Response> {
  const ctx = await webContext();
  const provider = searchParams.get("provider") ?? "";
  return seeOther(ctx, await startProviderSignIn(ctx, provider, searchParams.get("callbackUrl")));
}
