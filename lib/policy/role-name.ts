const PREFIX = /^ROLE_/i;

export function hasRolePrefix(name: string): boolean {
  return PREFIX.test(name);
}

/** Roles are stored without Spring's `ROLE_`, which is accepted wherever one is named. */
export function stripRolePrefix(name: string): string {
  return name.replace(PREFIX, "");
}

/** The form in which role names are compared. */
export function roleKey(name: string): string {
  return stripRolePrefix(name).toLowerCase();
}
