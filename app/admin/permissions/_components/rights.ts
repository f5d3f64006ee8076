import type { PageProps } from "@/app/_shell/console-page";

export interface Rights {
  update: boolean;
  delete: boolean;
  openRoles: boolean;
}

export function rightsOf(may: PageProps<unknown>["may"]): Rights {
  return {
    update: may("console.permission:update"),
    delete: may("console.permission:delete"),
    openRoles: may("console.role:read"),
  };
}
