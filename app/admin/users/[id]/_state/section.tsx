import type { ReactNode } from "react";
import type { PageProps } from "@/app/_shell/console-page";
import type { UserView } from "@/lib/contracts/users";

export async function stateSection(_page: PageProps<unknown>, _user: UserView): Promise<ReactNode> {
  return null;
}
