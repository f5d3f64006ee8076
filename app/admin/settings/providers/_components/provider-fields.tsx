"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { SelectField, SwitchField, TextField } from "@/components/form/fields";
import { ComboboxField } from "@/components/form/picker-fields";
import { Alert } from "@/components/ui/alert";
import { CopyField } from "@/components/ui/copy";
import type { Option } from "@/components/ui/option";
import { callbackPath, type ProviderView } from "@/lib/contracts/providers";

export interface Choices {
  roles: Option[];
  publicUrl: string;
}

const AUTHENTICATION = [
  { value: "client_secret_basic", label: "HTTP Basic (usual)" },
  { value: "client_secret_post", label: "In the request body" },
];

export function lostLinks({ linkedUsers }: ProviderView): string {
  if (linkedUsers === 0) return "Nobody is linked to it.";
  const users = linkedUsers === 1 ? "1 user loses" : `${linkedUsers.toLocaleString("en")} users lose`;
  return `${users} their link for good, and may have no other way to sign in.`;
}

export function ProviderFields({ saved, roles, publicUrl }: Choices & { saved?: ProviderView }): ReactNode {
  const { name, issuer, linkByEmail, createUsers } = useWatch<ProviderView>();
  return (
    <>
      <div className="grid gap-5 sm:grid-cols-2">
        <TextField name="label" label="Label" hint="Shown on the sign-in page." required />
        <TextField
          name="name"
          label="Name"
          hint="Part of the callback URL."
          disabled={Boolean(saved)}
          required
        />
      </div>
      {name && (
        <div className="flex flex-col gap-1.5">
          <p className="font-medium">Callback URL, to register at the provider</p>
          <CopyField label="Callback URL" value={publicUrl + callbackPath(name)} />
        </div>
      )}
      <TextField
        name="issuer"
        label="Issuer URL"
        hint="Its discovery document is checked when you save."
        required
      />
      {saved && saved.linkedUsers > 0 && issuer !== saved.issuer && (
        <Alert tone="warning" title="A new issuer removes every link">
          {lostLinks(saved)}
        </Alert>
      )}
      <div className="grid gap-5 sm:grid-cols-2">
        <TextField name="clientId" label="Client ID" required />
        <TextField
          name="clientSecret"
          label="Client secret"
          type="password"
          autoComplete="new-password"
          placeholder={saved && "Unchanged"}
          required={!saved}
        />
      </div>
      <SelectField name="clientAuthentication" label="How the secret is sent" options={AUTHENTICATION} />
      <SwitchField name="enabled" label="Offer on the sign-in page" />
      <SwitchField
        name="linkByEmail"
        label="Link by verified address"
        hint="Whoever runs the provider can then sign in as anyone here whose address is verified."
      />
      <SwitchField
        name="createUsers"
        label="Create accounts"
        hint="For a verified address that has no account. The address becomes the username."
      />
      {(linkByEmail || createUsers) && (
        <TextField name="domains" label="Allowed domains" hint="Separated by commas. Empty: any." optional />
      )}
      {createUsers && (
        <ComboboxField name="defaultRole" label="Role for new users" options={roles} optional />
      )}
    </>
  );
}
