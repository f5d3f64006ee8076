import type { ConsolePermission } from "./built-ins";

export interface ConsolePage {
  href: string;
  title: string;
  description: string;
  icon: string;
  section: "People" | "Access" | "Oversight";
  permission: ConsolePermission;
}

/** The administration pages. Each entry makes a sidebar link and a default URL rule for the page and all below it. */
export const CONSOLE_PAGES: readonly ConsolePage[] = [
  {
    href: "/admin/users",
    title: "Users",
    description: "Accounts, and the roles and groups that they hold.",
    icon: "users",
    section: "People",
    permission: "console.user:read",
  },
  {
    href: "/admin/groups",
    title: "Groups",
    description: "Companies and departments, whose roles reach their members.",
    icon: "groups",
    section: "People",
    permission: "console.group:read",
  },
  {
    href: "/admin/roles",
    title: "Roles",
    description: "Named sets of permissions, which can include each other.",
    icon: "roles",
    section: "Access",
    permission: "console.role:read",
  },
  {
    href: "/admin/permissions",
    title: "Permissions",
    description: "The catalogue of resources and their actions.",
    icon: "permissions",
    section: "Access",
    permission: "console.permission:read",
  },
  {
    href: "/admin/apps",
    title: "Apps",
    description: "Each app's URL rules, this console's included.",
    icon: "apps",
    section: "Access",
    permission: "console.app:read",
  },
  {
    href: "/admin/clients",
    title: "Clients",
    description: "Applications that sign people in here, or get tokens.",
    icon: "clients",
    section: "Access",
    permission: "console.client:read",
  },
  {
    href: "/admin/menu",
    title: "Menu",
    description: "The links and pages that people find on their home page.",
    icon: "menu",
    section: "Access",
    permission: "console.menu:read",
  },
  {
    href: "/admin/check",
    title: "Check access",
    description: "Who may do what, and why.",
    icon: "check",
    section: "Oversight",
    permission: "console.check:read",
  },
  {
    href: "/admin/sessions",
    title: "Sessions",
    description: "Who is signed in, and from where.",
    icon: "sessions",
    section: "Oversight",
    permission: "console.session:read",
  },
  {
    href: "/admin/audit",
    title: "Audit log",
    description: "Every change and sign-in.",
    icon: "audit",
    section: "Oversight",
    permission: "console.audit:read",
  },
  {
    href: "/admin/settings",
    title: "Settings",
    description: "How people and programs sign in.",
    icon: "settings",
    section: "Oversight",
    permission: "console.settings:read",
  },
];

/** Paths outside the editable rules, so that no rule can shut the way in. */
const OPEN_PATHS = ["/login", "/setup", "/api/auth", "/_next/static"];
const OPEN_FILES = ["/icon.svg", "/favicon.ico"];

export function isOpenPath(path: string): boolean {
  return OPEN_FILES.includes(path) || OPEN_PATHS.some((open) => path === open || path.startsWith(`${open}/`));
}
