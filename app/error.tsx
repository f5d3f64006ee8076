"use client";

import type { ErrorInfo } from "next/error";
import type { ReactNode } from "react";
import { AuthCard } from "@/components/shell/auth-card";
import { StatusMessage } from "@/components/shell/status-message";
import { Button, ButtonLink } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { tx } from "@/components/ui/rich-text";
import { t } from "@/lib/language";

export default function ErrorPage({ error, retry }: ErrorInfo): ReactNode {
  const digest = error instanceof Error && "digest" in error ? String(error.digest) : null;
  return (
    <AuthCard>
      <StatusMessage
        kind="error"
        title={t("This page could not be shown")}
        actions={
          <>
            <Button variant="primary" onClick={() => retry()}>
              {t("Try again")}
            </Button>
            <ButtonLink href="/">{t("Go to the home page")}</ButtonLink>
          </>
        }
      >
        <p>{t("Try again in a moment. If it keeps happening, tell your administrator.")}</p>
        {digest && <p>{tx("Reference: {code}", { code: <Code>{digest}</Code> })}</p>}
      </StatusMessage>
    </AuthCard>
  );
}
