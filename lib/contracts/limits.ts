/** Sizes past which input is refused. The rule language has its own, in `POLICY_LIMITS`. */
export const LIMITS = {
  bodyBytes: 4 * 1024 * 1024,
  signedOutBodyBytes: 64 * 1024,
  pageSize: 500,
  bulkUsers: 500,
  rolesPerHolder: 1_000,
  groupsPerUser: 500,
  permissionsPerRole: 20_000,
  attributesPerUser: 50,
  roles: 10_000,
  groups: 10_000,
  groupDepth: 20,
  urlsPerApp: 20,
  menuItems: 1_000,
  menuDepth: 4,
  pageLength: 100_000,
} as const;
