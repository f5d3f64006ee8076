"use client";

import { type ReactNode, useState } from "react";
import { SelectField } from "@/components/form/fields";
import { FormDialog } from "@/components/form/form-dialog";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy";
import { DescriptionList } from "@/components/ui/description-list";
import { Time } from "@/components/ui/time";
import type { ClientView, ClientWithSecret } from "@/lib/contracts/clients";
import { CredentialsDialog } from "../../_components/credentials-dialog";
import { rotateClientSecretAction } from "../../actions";

const OVERLAPS = [
  { value: "0", label: "At once" },
  { value: "3600", label: "After an hour" },
  { value: "86400", label: "After a day" },
  { value: "604800", label: "After a week" },
];

function SecretState({ client }: { client: ClientView }): ReactNode {
  if (client.public) return "None. A public client proves itself with PKCE.";
  if (!client.secretCreatedAt) return "None yet, so the client cannot be used.";
  return (
    <>
      Created <Time value={client.secretCreatedAt} />, and stored only as a hash.
      {client.previousSecretUntil && (
        <p className="text-warning">
          The previous secret works until <Time exact value={client.previousSecretUntil} />.
        </p>
      )}
    </>
  );
}

interface CredentialsCardProps {
  client: ClientView;
  issuer: string;
  editable: boolean;
}

export function CredentialsCard({ client, issuer, editable }: CredentialsCardProps): ReactNode {
  const [rotated, setRotated] = useState<ClientWithSecret | null>(null);
  const { clientId, version, secretCreatedAt } = client;
  const verb = secretCreatedAt ? "Rotate secret" : "Create secret";
  const rotation = editable && !client.public && (
    <FormDialog
      title={`New secret for ${clientId}`}
      description="It is shown once. Tokens that were already issued go on working."
      trigger={<Button>{verb}</Button>}
      values={{ overlap: "0" }}
      action={({ overlap }) =>
        rotateClientSecretAction({ clientId, version, overlapSeconds: Number(overlap) })
      }
      submitLabel={verb}
      onSuccess={setRotated}
    >
      {secretCreatedAt && (
        <SelectField
          name="overlap"
          label="The current secret stops working"
          options={OVERLAPS}
          hint="Leave time to update the application, unless the secret has leaked."
        />
      )}
    </FormDialog>
  );
  return (
    <Card title="Credentials" description="How the application says who it is." actions={rotation}>
      <DescriptionList
        items={[
          { label: "Client ID", value: <CopyField value={clientId} label="client ID" /> },
          { label: "Client secret", value: <SecretState client={client} /> },
        ]}
      />
      <CredentialsDialog client={rotated} issuer={issuer} onClose={() => setRotated(null)} />
    </Card>
  );
}
