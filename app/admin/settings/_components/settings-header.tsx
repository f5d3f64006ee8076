import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";

const TABS = [
  { id: "sign-in", label: "Sign-in", href: "/admin/settings" },
  { id: "mail", label: "Mail and registration", href: "/admin/settings/mail" },
  { id: "directory", label: "Directory", href: "/admin/settings/directory" },
  { id: "providers", label: "Outside providers", href: "/admin/settings/providers" },
  { id: "programs", label: "Programs", href: "/admin/settings/programs" },
  { id: "audit", label: "Audit log", href: "/admin/settings/audit" },
  { id: "branding", label: "Branding", href: "/admin/settings/branding" },
] as const;

export function SettingsHeader({
  current,
  editable,
}: {
  current: (typeof TABS)[number]["id"];
  editable: boolean;
}): ReactNode {
  return (
    <>
      <PageHeader title="Settings" description="How people and programs sign in. A change counts at once." />
      <Tabs label="Settings" current={current} tabs={TABS} />
      {!editable && <Alert>Only an administrator can change these.</Alert>}
    </>
  );
}
