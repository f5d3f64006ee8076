import { AuthCard } from "@/components/shell/auth-card";
import { ButtonLink } from "@/components/ui/button";
import { describeAddressLink } from "@/lib/core/mail/own-address";
import { confirmAddressAction } from "../_mail/actions";
import { MailForm } from "../_mail/mail-form";
import { mailPage } from "../_mail/mail-page";

export const metadata = { title: "Confirm your address" };

export default mailPage(async (ctx, param) => {
  if (param("done")) {
    return (
      <AuthCard title="Address confirmed" description="Your account's mail now goes to it.">
        <ButtonLink href="/account">Go to your account</ButtonLink>
      </AuthCard>
    );
  }
  const token = param("token");
  const { username, email } = await describeAddressLink(ctx, { token });
  return (
    <AuthCard
      title="Confirm your address"
      description={
        <span className="wrap-anywhere">
          Use <span className="font-medium text-ink">{email}</span> for the account{" "}
          <span className="font-medium text-ink">{username}</span>?
        </span>
      }
      footer="If that account is not yours, close this page."
    >
      <MailForm action={confirmAddressAction} hidden={{ token }} submitLabel="Confirm address" />
    </AuthCard>
  );
});
