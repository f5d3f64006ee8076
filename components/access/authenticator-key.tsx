import type { ReactNode } from "react";
import { CopyField } from "@/components/ui/copy";
import { QrCode } from "@/components/ui/qr-code";
import { t } from "@/lib/language";

/** A new secret, for an authenticator app to scan or to have typed in. */
export function AuthenticatorKey({ otpauthUri }: { otpauthUri: string }): ReactNode {
  const key = new URL(otpauthUri).searchParams.get("secret") ?? "";
  return (
    <div className="flex flex-col gap-3">
      <p>{t("Scan this with an authenticator app on your phone.")}</p>
      <QrCode value={otpauthUri} label={t("QR code for your authenticator app")} />
      <p className="text-[13px] text-muted">{t("If you cannot scan it, type this key into the app.")}</p>
      <CopyField value={key.replace(/.{4}(?!$)/g, "$& ")} label={t("key")} />
    </div>
  );
}
