import type { ReactNode } from "react";
import type { Context } from "@/lib/core/context";

export async function mailOptions(_ctx: Context, _callbackUrl: string): Promise<ReactNode> {
  return null;
}
