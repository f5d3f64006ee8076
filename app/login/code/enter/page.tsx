import { AuthCard } from "@/components/shell/auth-card";
import { Link } from "@/components/ui/link";
import { CODE_MINUTES } from "@/lib/contracts/mail";
import { addressOfCode } from "@/lib/core/mail/mail-code";
import { safeReturnPath, signInStepPath } from "@/lib/transport/web/return-path";
import { readCookie } from "@/lib/transport/web/sign-in-cookies";
import { enterCodeAction } from "../../_mail/actions";
import { MailForm, type FieldSpec } from "../../_mail/mail-form";
import { mailPage } from "../../_mail/mail-page";

export const metadata = { title: "Enter your code" };

const CODE_FIELD: FieldSpec = {
  name: "code",
  label: "Code",
  hint: `It works for ${CODE_MINUTES} minutes, and only in this browser.`,
  inputMode: "numeric",
  autoComplete: "one-time-code",
  autoFocus: true,
  className: "font-mono tracking-[0.3em]",
};

export default mailPage(
  async (ctx, param) => {
    const { runtime } = ctx;
    const email = await addressOfCode(runtime, (await readCookie(ctx, "mail-code")) ?? "");
    const callbackUrl = safeReturnPath(param("callbackUrl"), runtime.config.url);
    const { settings } = await runtime.access.snapshot();
    return (
      <AuthCard
        title="Enter your code"
        description={
          <>
            If <span className="font-medium wrap-anywhere text-ink">{email}</span> belongs to an account, a
            code is on its way.
          </>
        }
        footer={<Link href={signInStepPath("code", callbackUrl)}>Ask for a new code</Link>}
      >
        <MailForm
          action={enterCodeAction}
          fields={[CODE_FIELD]}
          hidden={{ callbackUrl }}
          remembers={settings.rememberDays > 0}
          submitLabel="Sign in"
        />
      </AuthCard>
    );
  },
  { offer: "mailCodeSignIn", href: "/login/code", label: "Ask for a new code" },
);
