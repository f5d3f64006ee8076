import { titled } from "@/app/_shell/titled";
import { AuthCard } from "@/components/shell/auth-card";
import { requireOffered } from "@/lib/core/mail/offers";
import { msg, t } from "@/lib/language";
import { requestResetAction } from "../_mail/actions";
import { emailField } from "../_mail/fields";
import { MailForm } from "../_mail/mail-form";
import { BackToSignIn, Done, mailPage } from "../_mail/mail-page";

export const generateMetadata = titled(msg("Forgot your password"));

export default mailPage(async ({ runtime }, param) => {
  await requireOffered(runtime, "passwordReset");
  if (param("done")) {
    return (
      <Done title={t("Check your mail")}>
        {t("If that address belongs to an account, a link is on its way. It works for an hour.")}
      </Done>
    );
  }
  return (
    <AuthCard
      title={t("Forgot your password?")}
      description={t("Get a link by mail, and choose a new one.")}
      footer={<BackToSignIn />}
    >
      <MailForm action={requestResetAction} fields={[emailField()]} submitLabel={t("Send link")} />
    </AuthCard>
  );
});
