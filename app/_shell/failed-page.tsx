import type { ReactNode } from "react";
import { StatusMessage } from "@/components/shell/status-message";
import { ButtonLink } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy";
import { tx } from "@/components/ui/rich-text";
import { t } from "@/lib/language";
import type { PageFailure } from "@/lib/transport/web/guard-page";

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
  const home = <ButtonLink href="/">{t("Go to the home page")}</ButtonLink>;
  const name = <strong className="font-medium text-ink">{username}</strong>;
  if (code === "forbidden") {
    return (
      <StatusMessage kind="forbidden" title={t("You do not have access to this page")} actions={home}>
        <p>
          {reference
            ? tx(
                "You are signed in as {name}. If you need this page, ask an administrator and give them this reference, which shows them why you were refused.",
                { name },
              )
            : tx("You are signed in as {name}. If you need this page, ask an administrator.", { name })}
        </p>
        {reference && (
          <div className="mx-auto max-w-56 pt-2 text-ink">
            <CopyField value={reference} label={t("reference")} />
          </div>
        )}
      </StatusMessage>
    );
  }
  if (code === "not_found") {
    return (
      <StatusMessage kind="not-found" title={t("Not found")} actions={home}>
        <p>{t("{message} It may have been deleted, or the link may be wrong.", { message })}</p>
      </StatusMessage>
    );
  }
  const badQuery = code === "invalid_input";
  return (
    <StatusMessage
      kind="error"
      title={badQuery ? t("This link has a mistake in it") : t("This page could not be loaded")}
      actions={
        <ButtonLink href={path}>{badQuery ? t("Open it without filters") : t("Try again")}</ButtonLink>
      }
    >
      <p>{message}</p>
    </StatusMessage>
  );
}
