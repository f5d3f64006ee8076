"use server";

import { redirect } from "next/navigation";
import { endBrowserSession } from "@/lib/transport/web/browser-session";
import { signInPath } from "@/lib/transport/web/return-path";
import { webContext } from "@/lib/transport/web/web-context";

export async function signOutAction(): Promise<void> {
  await endBrowserSession(await webContext());
  redirect(signInPath("/", "signed_out"));
}
