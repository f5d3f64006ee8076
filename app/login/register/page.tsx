import { AuthCard } from "@/components/shell/auth-card";
import { requireOffered } from "@/lib/core/mail/offers";
import { describeRegistrationLink } from "@/lib/core/mail/registration";
import { registerAction, requestRegistrationAction } from "../_mail/actions";
import { EMAIL_FIELD, newPasswordFields } from "../_mail/fields";
import { MailForm, type FieldSpec } from "../_mail/mail-form";
import { BackToSignIn, Done, mailPage } from "../_mail/mail-page";

export const metadata = { title: "Create an account" };

const ENDINGS = new Map([
  ["sent", { title: "Check your mail", text: "A mail that says how to go on is on its way." }],
  ["created", { title: "Your account is ready", text: "Sign in with your username and password." }],
  [
    "pending",
    { title: "Waiting for approval", text: "You can sign in once an administrator approves your account." },
  ],
]);

const NAME_FIELDS: FieldSpec[] = [
  { name: "username", label: "Username", autoComplete: "username", autoCapitalize: "none", autoFocus: true },
  { name: "name", label: "Full name", autoComplete: "name", optional: true },
];

export default mailPage(
  async (ctx, param) => {
    await requireOffered(ctx.runtime, "registration");
    const [ending, token] = [ENDINGS.get(param("done")), param("token")];
    if (ending) return <Done title={ending.title}>{ending.text}</Done>;
    if (!token) {
      return (
        <AuthCard
          title="Create an account"
          description="First, confirm your address."
          footer={<BackToSignIn />}
        >
          <MailForm action={requestRegistrationAction} fields={[EMAIL_FIELD]} submitLabel="Send link" />
        </AuthCard>
      );
    }
    const { email } = await describeRegistrationLink(ctx, { token });
    const fields = [...NAME_FIELDS, ...(await newPasswordFields(ctx, "password"))];
    return (
      <AuthCard title="Create an account" description={<span className="wrap-anywhere">For {email}</span>}>
        <MailForm action={registerAction} fields={fields} hidden={{ token }} submitLabel="Create account" />
      </AuthCard>
    );
  },
  { offer: "registration", href: "/login/register", label: "Ask for a new link" },
);
