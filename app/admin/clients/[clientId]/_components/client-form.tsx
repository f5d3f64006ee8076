"use client";

import { type ReactNode, useState } from "react";
import type { ExpressionCatalog } from "@/components/access/expression-catalog";
import { SwitchField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { MultiSelectField } from "@/components/form/picker-fields";
import { SaveBar } from "@/components/form/save-bar";
import { useActionForm } from "@/components/form/use-action-form";
import { Card } from "@/components/ui/card";
import type { Option } from "@/components/ui/option";
import type { ClientView, ClientWithSecret } from "@/lib/contracts/clients";
import type { Result } from "@/lib/contracts/errors";
import { CredentialsDialog } from "../../_components/credentials-dialog";
import { updateClientAction } from "../../actions";
import { AccessCard } from "./access-card";
import { BrowserCard } from "./browser-card";
import { inputOf, repeatedClaim, valuesOf, type ClientValues } from "./form-values";
import { GrantsCard } from "./grants-card";
import { TokensCard } from "./tokens-card";

interface ClientFormProps {
  client: ClientView;
  issuer: string;
  /** Null for a viewer who may only look. */
  catalog: ExpressionCatalog | null;
  administrator: boolean;
  roles: Option[];
  apps: Option[];
}

async function save(values: ClientValues): Promise<Result<ClientWithSecret>> {
  const repeated = repeatedClaim(values);
  if (!repeated) return updateClientAction(inputOf(values));
  const message = `The claim ${repeated} is listed twice.`;
  return { ok: false, code: "invalid_input", message, errors: [{ field: "claims", message }], items: [] };
}

export function ClientForm({
  client,
  issuer,
  catalog,
  administrator,
  roles,
  apps,
}: ClientFormProps): ReactNode {
  const [saved, setSaved] = useState<ClientWithSecret | null>(null);
  const form = useActionForm({
    values: valuesOf(client),
    action: save,
    success: "Client saved",
    onSuccess: setSaved,
  });
  return (
    <>
      <Form form={form} disabled={!catalog}>
        <Card split title="Details" description="What the client is called, and whether it works.">
          <TextField name="label" label="Label" optional hint="People see it when they sign in." />
          <SwitchField
            name="enabled"
            label="Enabled"
            hint="A disabled client gets no tokens, and those it has are refused."
          />
          <SwitchField
            name="public"
            label="Public client"
            hint="For a browser or mobile app, which cannot keep a secret. Switching this on discards the secret."
          />
        </Card>
        <GrantsCard administrator={administrator} roles={roles} />
        <BrowserCard />
        <AccessCard catalog={catalog} />
        <TokensCard editable={catalog !== null} />
        <Card
          split
          title="What its tokens open"
          description="Whoever controls the client can act there as anyone who signs in to it, so only an administrator chooses."
        >
          <MultiSelectField
            name="apps"
            label="Apps"
            options={apps}
            disabled={!administrator}
            placeholder="None"
            hint="Their gates accept this client's access tokens."
          />
          <SwitchField
            name="api"
            label="The REST API"
            disabled={!administrator}
            hint="Rolegate's own API accepts this client's access tokens."
          />
        </Card>
        <SaveBar form={form} />
      </Form>
      <CredentialsDialog client={saved} issuer={issuer} onClose={() => setSaved(null)} />
    </>
  );
}
