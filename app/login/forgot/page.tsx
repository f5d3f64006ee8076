import { AuthCard } from "@/components/shell/auth-card";
import { requireOffered } from "@/lib/core/mail/offers";
import { requestResetAction } from "../_mail/actions";
import { EMAIL_FIELD } from "../_mail/fields";
import { MailForm } from "../_mail/mail-form";
import { BackToSignIn, Done, mailPage } from "../_mail/mail-page";

export const metadata = { title: "Forgot your password" };

export default mailPage(async ({ runtime }, param) => {
  await requireOffered(runtime, "passwordReset");
  if (param("done")) {
    return (
      <Done title="Check your mail">
        If that address belongs to an account, a link is on its way. It works for an hour.
      </Done>
    );
  }
  return (
    <AuthCard
      title="Forgot your password?"
      description="Get a link by mail, and choose a new one."
      footer={<BackToSignIn />}
    >
      <MailForm action={requestResetAction} fields={[EMAIL_FIELD]} submitLabel="Send link" />
    </AuthCard>
  );
});
