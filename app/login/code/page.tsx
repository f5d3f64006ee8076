import { AuthCard } from "@/components/shell/auth-card";
import { requireOffered } from "@/lib/core/mail/offers";
import { safeReturnPath, signInPath } from "@/lib/transport/web/return-path";
import { requestCodeAction } from "../_mail/actions";
import { EMAIL_FIELD } from "../_mail/fields";
import { MailForm } from "../_mail/mail-form";
import { BackToSignIn, mailPage } from "../_mail/mail-page";

export const metadata = { title: "Sign in with a code" };

export default mailPage(async ({ runtime }, param) => {
  await requireOffered(runtime, "mailCodeSignIn");
  const callbackUrl = safeReturnPath(param("callbackUrl"), runtime.config.url);
  return (
    <AuthCard
      title="Sign in with a code"
      description="Six digits, sent to your account's address."
      footer={<BackToSignIn href={signInPath(callbackUrl)} />}
    >
      <MailForm
        action={requestCodeAction}
        fields={[EMAIL_FIELD]}
        hidden={{ callbackUrl }}
        submitLabel="Send code"
      />
    </AuthCard>
  );
});
