import type { ReactNode } from "react";
import type { PageProps } from "@/app/_shell/console-page";

export async function sessionsSection(_page: PageProps<unknown>): Promise<ReactNode> {
  return null;
}
