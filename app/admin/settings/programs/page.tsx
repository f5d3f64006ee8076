import { consolePage } from "@/app/_shell/console-page";
import { SwitchField } from "@/components/form/fields";
import { LinesField } from "@/components/form/lines-field";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { can } from "@/lib/contracts/built-ins";
import { getSettings } from "@/lib/core/settings/edit-settings";
import { SettingsForm } from "../_components/settings-form";
import { SettingsHeader } from "../_components/settings-header";

export const metadata = { title: "Settings for programs" };

export default consolePage(can("console.settings:read"), async ({ ctx }) => {
  const { basicAuth, corsOrigins, version } = await getSettings(ctx, {});
  const editable = ctx.actor?.holdings.administrator ?? false;
  return (
    <>
      <SettingsHeader current="programs" editable={editable} />
      <SettingsForm values={{ basicAuth, corsOrigins, version }} editable={editable}>
        <Card
          split
          title="HTTP Basic"
          description="For programs that can send only a username and password. An API token, made on the account page, is faster and holds less."
        >
          <SwitchField
            name="basicAuth"
            label="Accept HTTP Basic on the API"
            hint="Accounts that have or need a second factor are always refused."
          />
        </Card>
        <Card
          split
          title="Other origins (CORS)"
          description="Web pages on these origins may call the API with a bearer token. Cookies never count for them."
        >
          <LinesField
            name="corsOrigins"
            label="Allowed origins"
            hint="One on each line, such as https://app.example.com. Scheme, host and port must match exactly."
          />
        </Card>
      </SettingsForm>
      <Card
        title="REST API"
        description="Every route, with its fields and the permission that it needs."
        actions={<ButtonLink href="/account/api">API reference</ButtonLink>}
      />
    </>
  );
});
