import { titled } from "@/app/_shell/titled";
import { AuthCard } from "@/components/shell/auth-card";
import { requireOffered } from "@/lib/core/mail/offers";
import { msg, t } from "@/lib/language";
import { safeReturnPath, signInPath } from "@/lib/transport/web/return-path";
import { requestCodeAction } from "../_mail/actions";
import { emailField } from "../_mail/fields";
import { MailForm } from "../_mail/mail-form";
import { BackToSignIn, mailPage } from "../_mail/mail-page";

export const generateMetadata = titled(msg("Sign in with a code"));

export default mailPage(async ({ runtime }, param) => {
  await requireOffered(runtime, "mailCodeSignIn");
  const callbackUrl = safeReturnPath(param("callbackUrl"), runtime.config.url);
  return (
    <AuthCard
      title={t("Sign in with a code")}
      description={t("Six digits, sent to your account's address.")}
      footer={<BackToSignIn href={signInPath(callbackUrl)} />}
    >
      <MailForm
        action={requestCodeAction}
        fields={[emailField()]}
        hidden={{ callbackUrl }}
        submitLabel={t("Send code")}
      />
    </AuthCard>
  );
});
