import { RolegateError } from "@/lib/contracts/errors";
import type { RolePatch, RoleView } from "@/lib/contracts/roles";
import { t } from "@/lib/language";
import type { AccessModel, RoleNode } from "../access/model";
import { resolvePermissions, resolveRoles } from "../access/resolve-names";
import { difference } from "../lists";
import { patched } from "../records";

export type RoleDraft = Pick<
  RoleView,
  "name" | "label" | "description" | "enabled" | "scope" | "requiresSecondFactor" | "permissions" | "includes"
>;

export function draftOf(role: RoleDraft): RoleDraft {
  const { name, label, description, enabled, scope, requiresSecondFactor, permissions, includes } = role;
  return { name, label, description, enabled, scope, requiresSecondFactor, permissions, includes };
}

export function blankDraft(name: string): RoleDraft {
  return {
    name,
    label: null,
    description: null,
    enabled: true,
    scope: "all",
    requiresSecondFactor: false,
    permissions: [],
    includes: [],
  };
}

export function nodeOf({ description: _description, ...draft }: RoleDraft): RoleNode {
  return { ...draft, permissions: new Set(draft.permissions) };
}

/** The shortest way from one of `starts` to `goal` along includes. Disabled roles count: they may be enabled later. */
function pathTo(model: AccessModel, starts: readonly string[], goal: string): string[] | undefined {
  const paths = new Map(starts.map((name) => [name, [name]]));
  for (const [name, path] of paths) {
    if (name === goal) return path;
    for (const next of model.roles.get(name)?.includes ?? [])
      if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return undefined;
}

export function applyPatch(model: AccessModel, role: RoleDraft, patch: RolePatch): RoleDraft {
  const draft = patched(draftOf(role), {
    ...patch,
    permissions: patch.permissions && resolvePermissions(model, patch.permissions, "permissions"),
    includes: patch.includes && resolveRoles(model, patch.includes, "includes"),
  });
  const cycle = pathTo(model, difference(draft.includes, role.includes), role.name);
  if (cycle) {
    const items = [role.name, ...cycle];
    const message = t("A role cannot include itself: {items}.", { items: items.join(" → ") });
    throw new RolegateError("cycle", message, { items, errors: [{ field: "includes", message }] });
  }
  return draft;
}
