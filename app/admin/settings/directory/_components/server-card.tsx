import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { SwitchField, TextareaField, TextField } from "@/components/form/fields";
import { NumberField } from "@/components/form/number-field";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import type { DirectorySettings } from "@/lib/contracts/directory";

export function ServerCard({
  hasBindPassword,
  editable,
}: {
  hasBindPassword: boolean;
  editable: boolean;
}): ReactNode {
  const [url, startTls] = useWatch<DirectorySettings, ["url", "startTls"]>({ name: ["url", "startTls"] });
  const upgradable = url.trim().startsWith("ldap:");
  return (
    <Card split title="Server" description="OpenLDAP, Active Directory or another LDAP directory.">
      <SwitchField
        name="enabled"
        label="Sign in through the directory"
        hint="Local accounts keep working, also while the directory is away."
      />
      <TextField name="url" label="URL" placeholder="ldaps://ldap.example.com" />
      {upgradable && <SwitchField name="startTls" label="Encrypt with StartTLS" />}
      {upgradable && !startTls && <Alert tone="warning">Passwords will cross the network unencrypted.</Alert>}
      <TextareaField
        name="caCertificate"
        label="CA certificate"
        optional
        hint="In PEM form, if the server's certificate comes from your own CA."
        rows={3}
        className="font-mono text-xs"
      />
      <div className="grid gap-5 md:grid-cols-2">
        <TextField
          name="bindDn"
          label="Search account"
          optional
          hint="It only needs to read. Leave it empty to search anonymously."
          placeholder="cn=rolegate,dc=example,dc=com"
        />
        {editable && (
          <TextField
            name="bindPassword"
            type="password"
            autoComplete="new-password"
            label="Its password"
            hint={
              hasBindPassword ? "Stored. Enter it again if you change the server or the account." : undefined
            }
          />
        )}
        <NumberField name="timeoutSeconds" label="Wait for an answer" unit="seconds" />
        <NumberField name="syncMinutes" label="Synchronise every" unit="minutes (0 for never)" />
      </div>
    </Card>
  );
}
