import { consolePage } from "@/app/_shell/console-page";
import { SwitchField } from "@/components/form/fields";
import { LinesField } from "@/components/form/lines-field";
import { ComboboxField } from "@/components/form/picker-fields";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code";
import { DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import { ADMINISTRATOR, can } from "@/lib/contracts/built-ins";
import { CODE_MINUTES } from "@/lib/contracts/mail";
import { roleOptions } from "@/lib/core/access/catalog";
import { getMailStatus } from "@/lib/core/mail/mail-status";
import { getSettings } from "@/lib/core/settings/edit-settings";
import { SettingsForm } from "../_components/settings-form";
import { SettingsHeader } from "../_components/settings-header";
import { TestMail } from "./_components/test-mail";

export const metadata = { title: "Mail and registration" };

export default consolePage(can("console.settings:read"), async ({ ctx, may }) => {
  const { smtp, registrationProblem } = await getMailStatus(ctx, {});
  const settings = await getSettings(ctx, {});
  const editable = ctx.actor?.holdings.administrator ?? false;
  const roles = (editable ? await roleOptions(ctx, {}) : []).filter(({ name }) => name !== ADMINISTRATOR);
  const { mailCodeSignIn, passwordReset, registration, version } = settings;
  const { registrationDomains, registrationRole, registrationApproval } = settings;
  const values = { mailCodeSignIn, passwordReset, registration, registrationDomains, registrationRole };
  return (
    <>
      <SettingsHeader current="mail" editable={editable} />
      <Card
        split
        title="Mail server"
        description={
          <>
            Set by <Code>SMTP_URL</Code> and <Code>MAIL_FROM</Code> when Rolegate starts.
          </>
        }
        footer={smtp && editable && <TestMail email={ctx.actor?.account.email ?? ""} />}
      >
        {smtp ? (
          <DescriptionList
            items={[
              {
                label: "Status",
                value: (
                  <Badge tone="success" dot>
                    Configured
                  </Badge>
                ),
              },
              { label: "Server", value: smtp.server },
              { label: "Sender", value: smtp.from },
            ]}
          />
        ) : (
          <Alert tone="warning" title="No mail server is configured">
            Until there is one, the options below have no effect and the sign-in page hides them. To invite
            someone or reset a password, copy a link from the user&apos;s page.
          </Alert>
        )}
      </Card>
      <SettingsForm values={{ ...values, registrationApproval, version }} editable={editable}>
        <Card
          split
          title="Sign-in by mail"
          description="Neither skips a second factor, or applies to directory accounts."
        >
          <SwitchField
            name="mailCodeSignIn"
            label="Sign in with a mailed code"
            hint={`Six digits that work once, for ${CODE_MINUTES} minutes.`}
          />
          <SwitchField
            name="passwordReset"
            label="Reset a password by mail"
            hint="A link that works once, for an hour."
          />
        </Card>
        <Card
          split
          title="Registration"
          description="Visitors prove their address, then create their own account."
        >
          {registrationProblem && (
            <Alert tone="warning" title={registrationProblem}>
              Nobody can register until another is chosen.
            </Alert>
          )}
          <SwitchField name="registration" label="Let people register" />
          <LinesField
            name="registrationDomains"
            label="Allowed domains"
            hint="One a line, such as example.com. A subdomain needs its own line. Empty: anyone may register."
            optional
          />
          <ComboboxField
            name="registrationRole"
            label="Default role"
            hint="Given to everyone who registers."
            placeholder="No role"
            options={roles.map(({ name, label }) => ({ value: name, hint: label ?? undefined }))}
            optional
          />
          <SwitchField
            name="registrationApproval"
            label="Require approval"
            hint={
              <>
                A new account cannot sign in until it is approved.{" "}
                {may("console.user:read") && (
                  <Link href="/admin/users?status=pending">See who is waiting</Link>
                )}
              </>
            }
          />
        </Card>
      </SettingsForm>
    </>
  );
});
