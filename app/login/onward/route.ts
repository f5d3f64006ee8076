import type { NextRequest } from "next/server";
import { goOnward } from "@/lib/transport/web/onward";
import { webContext } from "@/lib/transport/web/web-context";

export async function GET(request: NextRequest): Promise<Response> {
  return goOnward(await webContext(), request);
}
