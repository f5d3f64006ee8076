import { consolePage } from "@/app/_shell/console-page";
import { EffectiveAccess } from "@/components/access/effective-access";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { getMe } from "@/lib/core/account/me";
import { getPasswordPlace } from "@/lib/core/account/password-place";
import { getOwnAccess } from "@/lib/core/explain/user-access";
import { PasswordSection } from "./_components/password-section";
import { consentsSection } from "./_consents/section";
import { emailSection } from "./_email/section";
import { providersSection } from "./_providers/section";
import { secondFactorSection } from "./_second-factor/section";
import { sessionsSection } from "./_sessions/section";
import { tokensSection } from "./_tokens/section";

export const metadata = { title: "Account" };

const TABS = [
  { id: "profile", label: "Profile" },
  { id: "security", label: "Security" },
  { id: "sessions", label: "Sessions" },
  { id: "applications", label: "Applications" },
  { id: "tokens", label: "API tokens" },
  { id: "access", label: "Access" },
] as const;

export default consolePage("authenticated", async (page) => {
  const { ctx, query } = page;
  const me = await getMe(ctx, {});
  const tab = TABS.find(({ id }) => id === query.tab)?.id ?? "profile";
  return (
    <>
      <PageHeader title="Account" description="Your details, your password and what you may do." />
      <Tabs label="Account" current={tab} tabs={TABS} />
      {tab === "profile" && (
        <Card split title="Your details" description="To change these, ask an administrator.">
          <DescriptionList
            items={[
              { label: "Username", value: me.username },
              { label: "Name", value: me.name },
              { label: "Email", value: me.email },
              { label: "Groups", value: me.groups.join(", ") || null },
            ]}
          />
        </Card>
      )}
      {tab === "profile" && (await emailSection(page))}
      {tab === "security" && (
        <>
          <PasswordSection username={me.username} place={await getPasswordPlace(ctx, {})} />
          {await secondFactorSection(page)}
          {await providersSection(page)}
        </>
      )}
      {tab === "sessions" && (await sessionsSection(page))}
      {tab === "applications" && (await consentsSection(page))}
      {tab === "tokens" && (await tokensSection(page))}
      {tab === "access" && <EffectiveAccess access={await getOwnAccess(ctx, {})} query={query} />}
    </>
  );
});
