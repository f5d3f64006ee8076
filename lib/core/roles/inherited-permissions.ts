import { can } from "@/lib/contracts/built-ins";
import { notFound } from "@/lib/contracts/errors";
import { roleRef } from "@/lib/contracts/roles";
import { operation } from "../operation";

/** Each permission that reaches a role through those it includes, with a role that grants it. */
export const inheritedPermissions = operation(
  { access: can("console.role:read"), input: roleRef },
  async ({ actor }, { name }): Promise<[key: string, from: string][]> => {
    const { model } = actor.snapshot;
    const role = model.findRole(name);
    if (!role) throw notFound("role", name);
    const included = model.holdings(role.includes);
    return [...included.permissions].flatMap((key): [string, string][] => {
      const [source] = included.rolesGranting(key);
      return source ? [[key, source.name]] : [];
    });
  },
);
