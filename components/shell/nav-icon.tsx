import {
  AppWindow,
  FileText,
  Folder,
  House,
  KeyRound,
  LayoutDashboard,
  Link2,
  ListTree,
  type LucideIcon,
  MonitorSmartphone,
  Network,
  Plug,
  ScanSearch,
  ScrollText,
  Settings,
  Shield,
  Users,
} from "lucide-react";
import { createElement, type ReactNode } from "react";

const ICONS: Record<string, LucideIcon> = {
  overview: LayoutDashboard,
  home: House,
  users: Users,
  roles: Shield,
  permissions: KeyRound,
  groups: Network,
  apps: AppWindow,
  clients: Plug,
  menu: ListTree,
  check: ScanSearch,
  audit: ScrollText,
  sessions: MonitorSmartphone,
  settings: Settings,
  page: FileText,
  link: Link2,
  section: Folder,
};

export function NavIcon({
  name,
  className = "size-4 shrink-0",
}: {
  name: string;
  className?: string;
}): ReactNode {
  const icon = (Object.hasOwn(ICONS, name) && ICONS[name]) || FileText;
  return createElement(icon, { className });
}
