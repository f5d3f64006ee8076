import type { ReactNode } from "react";
import { AuthCard } from "@/components/shell/auth-card";
import { StatusMessage } from "@/components/shell/status-message";
import { ButtonLink } from "@/components/ui/button";
import { t } from "@/lib/language";

export default function NotFound(): ReactNode {
  return (
    <AuthCard>
      <StatusMessage
        kind="not-found"
        title={t("Not found")}
        actions={<ButtonLink href="/">{t("Go to the home page")}</ButtonLink>}
      >
        <p>{t("There is no page at this address.")}</p>
      </StatusMessage>
    </AuthCard>
  );
}
