import { consolePage } from "@/app/_shell/console-page";
import { expressionCatalog } from "@/components/access/expression-catalog";
import { Badge } from "@/components/ui/badge";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { can } from "@/lib/contracts/built-ins";
import { permissionOptions, roleOptions } from "@/lib/core/access/catalog";
import { getApp, getRules } from "@/lib/core/apps/read-apps";
import { AppSettings } from "./_components/app-settings";
import { DeleteApp } from "./_components/delete-app";
import { RuleEditor } from "./_components/rule-editor";

export const metadata = { title: "App" };

export default consolePage<{ name: string }>(can("console.app:read"), async ({ ctx, params, query, may }) => {
  const app = await getApp(ctx, params);
  const { rules, warnings } = await getRules(ctx, params);
  const tab = query.tab === "settings" ? "settings" : "rules";
  const mayEdit = may("console.app:update");
  const administrator = ctx.actor?.holdings.administrator ?? false;
  const catalog =
    mayEdit && tab === "rules"
      ? expressionCatalog(
          await roleOptions(ctx, {}),
          await permissionOptions(ctx, {}),
          may("console.role:read"),
        )
      : null;
  return (
    <>
      <PageHeader
        title={app.label ?? app.name}
        back={{ href: "/admin/apps", label: "Apps" }}
        badges={
          <>
            {app.label && <Badge>{app.name}</Badge>}
            {app.builtIn && <Badge tone="accent">Built in</Badge>}
          </>
        }
        description={
          app.builtIn
            ? "These rules guard the console's pages. Sign-in, set-up and error pages are outside the rules, and each action still checks its own permission."
            : app.urls.join(", ")
        }
      />
      <Tabs
        label="App"
        current={tab}
        tabs={[
          { id: "rules", label: "Rules", count: app.ruleCount },
          { id: "settings", label: "Settings" },
        ]}
      />
      {tab === "rules" ? (
        <RuleEditor key={app.name} app={app} rules={rules} warnings={warnings} catalog={catalog} />
      ) : (
        <>
          <AppSettings app={app} rules={rules} mayEdit={mayEdit} mayEditUrls={administrator} />
          {may("console.app:delete") && !app.builtIn && <DeleteApp app={app} administrator={administrator} />}
        </>
      )}
    </>
  );
});
