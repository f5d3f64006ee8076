import { can } from "@/lib/contracts/built-ins";
import type { InheritedPermission } from "@/lib/contracts/catalog";
import { notFound } from "@/lib/contracts/errors";
import { roleRef } from "@/lib/contracts/roles";
import { operation } from "../operation";

/** Each permission that reaches a role through those it includes, with a role that grants it. */
export const inheritedPermissions = operation(
  { access: can("console.role:read"), input: roleRef },
  async ({ actor }, { name }): Promise<InheritedPermission[]> => {
    const { model } = actor.snapshot;
    const role = model.findRole(name);
    if (!role) throw notFound("role", name);
    return [...model.holdings(role.includes).grantingRoles()].map(([key, [from = ""]]) => ({ key, from }));
  },
);
