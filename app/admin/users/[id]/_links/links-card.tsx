"use client";

import { Link2, Send } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useAction } from "@/components/form/use-action";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Time } from "@/components/ui/time";
import type { IssuedLinkView } from "@/lib/contracts/mail";
import type { UserView } from "@/lib/contracts/users";
import { issueLinkAction, withdrawLinksAction } from "./actions";

interface LinksCardProps {
  user: UserView;
  /** When the link that is still unused ends. */
  openUntil: string | null;
  hasMailServer: boolean;
  editable: boolean;
}

export function LinksCard({ user, openUntil, hasMailServer, editable }: LinksCardProps): ReactNode {
  const { id, username, email } = user;
  const [copied, setCopied] = useState<IssuedLinkView | null>(null);
  const send = useAction(issueLinkAction, { success: `Link sent to ${email}` });
  const copy = useAction(issueLinkAction, { onSuccess: setCopied });
  const withdraw = useAction(withdrawLinksAction, { success: "Link withdrawn" });
  const invites = user.passwordScheme === null;
  const obstacle = !hasMailServer ? "No mail server is configured" : !email && "This user has no address";
  return (
    <Card
      split
      title={invites ? "Invitation" : "Password reset link"}
      description={`A one-time link with which the user chooses ${invites ? "their first" : "a new"} password.`}
      footer={
        editable && (
          <>
            {openUntil && (
              <Button variant="ghost" pending={withdraw.pending} onClick={() => withdraw.run({ id })}>
                Withdraw link
              </Button>
            )}
            <Button
              icon={<Link2 />}
              pending={copy.pending}
              onClick={() => copy.run({ id, delivery: "copy" })}
            >
              Create a link to copy
            </Button>
            {!obstacle && (
              <Button
                icon={<Send />}
                pending={send.pending}
                onClick={() => send.run({ id, delivery: "mail" })}
              >
                {invites ? "Send invitation" : "Send reset link"}
              </Button>
            )}
          </>
        )
      }
    >
      <div className="space-y-1">
        {openUntil ? (
          <p>
            An unused link works until <Time value={openUntil} exact />. A new one replaces it.
          </p>
        ) : (
          <p>There is no unused link.</p>
        )}
        {editable && obstacle && <p className="text-muted">{obstacle}, so pass the link on yourself.</p>}
      </div>
      {copied?.url && (
        <Dialog
          open
          onOpenChange={() => setCopied(null)}
          title={`Link for ${username}`}
          description={`It is shown only now. Whoever opens it can set the password, so give it to ${username} alone.`}
        >
          <CopyField value={copied.url} label="link" />
          <p className="text-muted">
            It works once, until <Time value={copied.expiresAt} exact />.
          </p>
          <DialogFooter closeLabel="Done" />
        </Dialog>
      )}
    </Card>
  );
}
