import type { ReactNode } from "react";
import { StatusMessage } from "@/components/shell/status-message";
import { ButtonLink } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy";
import type { PageFailure } from "@/lib/transport/web/guard-page";

const HOME = <ButtonLink href="/">Go to the home page</ButtonLink>;

export function FailedPage({
  failure,
  path,
  username,
}: {
  failure: PageFailure;
  path: string;
  username?: string;
}): ReactNode {
  const { code, message, reference } = failure;
  if (code === "forbidden") {
    return (
      <StatusMessage kind="forbidden" title="You do not have access to this page" actions={HOME}>
        <p>
          You are signed in as <strong className="font-medium text-ink">{username}</strong>. If you need this
          page, ask an administrator
          {reference ? " and give them this reference, which shows them why you were refused." : "."}
        </p>
        {reference && (
          <div className="mx-auto max-w-56 pt-2 text-ink">
            <CopyField value={reference} label="reference" />
          </div>
        )}
      </StatusMessage>
    );
  }
  if (code === "not_found") {
    return (
      <StatusMessage kind="not-found" title="Not found" actions={HOME}>
        <p>{message} It may have been deleted, or the link may be wrong.</p>
      </StatusMessage>
    );
  }
  const badQuery = code === "invalid_input";
  return (
    <StatusMessage
      kind="error"
      title={badQuery ? "This link has a mistake in it" : "This page could not be loaded"}
      actions={<ButtonLink href={path}>{badQuery ? "Open it without filters" : "Try again"}</ButtonLink>}
    >
      <p>{message}</p>
    </StatusMessage>
  );
}
