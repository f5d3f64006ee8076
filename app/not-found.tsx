import type { ReactNode } from "react";
import { AuthCard } from "@/components/shell/auth-card";
import { StatusMessage } from "@/components/shell/status-message";
import { ButtonLink } from "@/components/ui/button";

export default function NotFound(): ReactNode {
  return (
    <AuthCard>
      <StatusMessage
        kind="not-found"
        title="Not found"
        actions={<ButtonLink href="/">Go to the home page</ButtonLink>}
      >
        <p>There is no page at this address.</p>
      </StatusMessage>
    </AuthCard>
  );
}
