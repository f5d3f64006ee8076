import { consolePage } from "@/app/_shell/console-page";
import { titled } from "@/app/_shell/titled";
import { SwitchField } from "@/components/form/fields";
import { LinesField } from "@/components/form/lines-field";
import { ComboboxField } from "@/components/form/picker-fields";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code";
import { DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import { tx } from "@/components/ui/rich-text";
import { ADMINISTRATOR, can } from "@/lib/contracts/built-ins";
import { CODE_MINUTES } from "@/lib/contracts/mail";
import { roleOptions } from "@/lib/core/access/catalog";
import { getMailStatus } from "@/lib/core/mail/mail-status";
import { getSettings } from "@/lib/core/settings/edit-settings";
import { msg, t } from "@/lib/language";
import { SettingsForm } from "../_components/settings-form";
import { SettingsHeader } from "../_components/settings-header";
import { TestMail } from "./_components/test-mail";

export const generateMetadata = titled(msg("Mail and registration"));

export default consolePage(can("console.settings:read"), async ({ ctx, may, administrator: editable }) => {
  const { smtp, registrationProblem } = await getMailStatus(ctx, {});
  const settings = await getSettings(ctx, {});
  const roles = (editable ? await roleOptions(ctx, {}) : []).filter(({ name }) => name !== ADMINISTRATOR);
  const { mailCodeSignIn, passwordReset, registration, version } = settings;
  const { registrationDomains, registrationRole, registrationApproval } = settings;
  const values = { mailCodeSignIn, passwordReset, registration, registrationDomains, registrationRole };
  return (
    <>
      <SettingsHeader current="mail" editable={editable} />
      <Card
        split
        title={t("Mail server")}
        description={
          <>
            {tx("Set by {server} and {sender} when Rolegate starts.", {
              server: <Code>SMTP_URL</Code>,
              sender: <Code>MAIL_FROM</Code>,
            })}
          </>
        }
        footer={smtp && editable && <TestMail email={ctx.actor?.account.email ?? ""} />}
      >
        {smtp ? (
          <DescriptionList
            items={[
              {
                label: t("Status"),
                value: (
                  <Badge tone="success" dot>
                    {t("Configured")}
                  </Badge>
                ),
              },
              { label: t("Server"), value: smtp.server },
              { label: t("Sender"), value: smtp.from },
            ]}
          />
        ) : (
          <Alert tone="warning" title={t("No mail server is configured")}>
            {t(
              "Until there is one, the options below have no effect and the sign-in page hides them. To invite someone or reset a password, copy a link from the user's page.",
            )}
          </Alert>
        )}
      </Card>
      <SettingsForm values={{ ...values, registrationApproval, version }} editable={editable}>
        <Card
          split
          title={t("Sign-in by mail")}
          description={t("Neither skips a second factor, or applies to directory accounts.")}
        >
          <SwitchField
            name="mailCodeSignIn"
            label={t("Sign in with a mailed code")}
            hint={t("Six digits that work once, for {minutes} minutes.", { minutes: CODE_MINUTES })}
          />
          <SwitchField
            name="passwordReset"
            label={t("Reset a password by mail")}
            hint={t("A link that works once, for an hour.")}
          />
        </Card>
        <Card
          split
          title={t("Registration")}
          description={t("Visitors prove their address, then create their own account.")}
        >
          {registrationProblem && (
            <Alert tone="warning" title={registrationProblem}>
              {t("Nobody can register until another is chosen.")}
            </Alert>
          )}
          <SwitchField name="registration" label={t("Let people register")} />
          <LinesField
            name="registrationDomains"
            label={t("Allowed domains")}
            hint={t(
              "One a line, such as example.com. A subdomain needs its own line. Empty: anyone may register.",
            )}
            optional
          />
          <ComboboxField
            name="registrationRole"
            label={t("Default role")}
            hint={t("Given to everyone who registers.")}
            placeholder={t("No role")}
            options={roles.map(({ name, label }) => ({ value: name, hint: label ?? undefined }))}
            optional
          />
          <SwitchField
            name="registrationApproval"
            label={t("Require approval")}
            hint={
              <>
                {t("A new account cannot sign in until it is approved.")}{" "}
                {may("console.user:read") && (
                  <Link href="/admin/users?status=pending">{t("See who is waiting")}</Link>
                )}
              </>
            }
          />
        </Card>
      </SettingsForm>
    </>
  );
});
