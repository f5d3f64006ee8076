import type { Scope } from "./roles";

/** What pickers choose from. `conferrable` says whether the reader holds enough to hand it to someone else. */
export interface RoleOption {
  name: string;
  label: string | null;
  enabled: boolean;
  scope: Scope;
  includes: string[];
  conferrable: boolean;
}

export interface PermissionOption {
  key: string;
  label: string | null;
  resourceLabel: string | null;
  retired: boolean;
  conferrable: boolean;
}

export interface GroupOption {
  name: string;
  label: string | null;
  parent: string | null;
  conferrable: boolean;
}
