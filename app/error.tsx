"use client";

import type { ErrorInfo } from "next/error";
import type { ReactNode } from "react";
import { AuthCard } from "@/components/shell/auth-card";
import { StatusMessage } from "@/components/shell/status-message";
import { Button, ButtonLink } from "@/components/ui/button";
import { Code } from "@/components/ui/code";

export default function ErrorPage({ error, retry }: ErrorInfo): ReactNode {
  const digest = error instanceof Error && "digest" in error ? String(error.digest) : null;
  return (
    <AuthCard>
      <StatusMessage
        kind="error"
        title="This page could not be shown"
        actions={
          <>
            <Button variant="primary" onClick={() => retry()}>
              Try again
            </Button>
            <ButtonLink href="/">Go home</ButtonLink>
          </>
        }
      >
        <p>Try again in a moment. If it keeps happening, tell your administrator.</p>
        {digest && (
          <p>
            Reference: <Code>{digest}</Code>
          </p>
        )}
      </StatusMessage>
    </AuthCard>
  );
}
