import type { Option } from "@/components/ui/option";
import type { PermissionOption, RoleOption } from "@/lib/contracts/catalog";
import { t } from "@/lib/language";
import { validatePolicy, type PolicyProblem, type PolicySource } from "@/lib/policy";

/** The names that an expression's pickers offer. */
export interface ExpressionCatalog {
  roles: Option[];
  permissions: Option[];
  /** False when the reader sees only some roles, so that a missing one may well exist. */
  hasEveryRole: boolean;
}

function option(value: string, label: string | null, state: string | false): Option {
  const hint = [label, state].filter(Boolean).join(", ");
  return hint ? { value, hint } : { value };
}

export function expressionCatalog(
  roles: readonly RoleOption[],
  permissions: readonly PermissionOption[],
  hasEveryRole: boolean,
): ExpressionCatalog {
  return {
    roles: roles.map((role) => option(role.name, role.label, !role.enabled && t("disabled"))),
    permissions: permissions.map((each) => option(each.key, each.label, each.retired && t("retired"))),
    hasEveryRole,
  };
}

/** The mistakes that the browser can be sure of. The server has the last word. */
export function findProblems(source: PolicySource, catalog: ExpressionCatalog): PolicyProblem[] {
  const names = (options: Option[]): string[] => options.map(({ value }) => value);
  return validatePolicy(source, {
    roles: names(catalog.roles),
    permissions: names(catalog.permissions),
  }).filter(({ code }) => catalog.hasEveryRole || code !== "unknown_role");
}
