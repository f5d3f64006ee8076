import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DIRECTORY_PRESETS } from "@/lib/contracts/directory-presets";

const PRESETS = [
  ["OpenLDAP", DIRECTORY_PRESETS.openldap],
  ["Active Directory", DIRECTORY_PRESETS["active-directory"]],
] as const;

export function UsersCard({ editable }: { editable: boolean }): ReactNode {
  const { setValue } = useFormContext();
  function fill(preset: Record<string, string>): void {
    for (const [name, value] of Object.entries(preset)) setValue(name, value, { shouldDirty: true });
  }
  return (
    <Card split title="Users" description="Whoever matches can sign in, and gets an account the first time.">
      {editable && (
        <div role="group" aria-labelledby="presets" className="flex flex-wrap items-center gap-2">
          <span id="presets" className="text-muted">
            Fill in the filters and attributes for
          </span>
          {PRESETS.map(([label, preset]) => (
            <Button key={label} size="sm" onClick={() => fill(preset)}>
              {label}
            </Button>
          ))}
        </div>
      )}
      <TextField name="userBase" label="User base" placeholder="ou=people,dc=example,dc=com" />
      <TextField name="userFilter" label="User filter" />
      <div className="grid gap-5 md:grid-cols-2">
        <TextField name="usernameAttribute" label="Username attribute" hint="What people type to sign in." />
        <TextField
          name="idAttribute"
          label="ID attribute"
          hint="It must stay the same when a user is renamed."
        />
        <TextField name="nameAttribute" label="Name attribute" optional />
        <TextField name="emailAttribute" label="Email attribute" optional />
      </div>
      <TextField
        name="disabledFilter"
        label="Filter for disabled users"
        optional
        hint="Such as (employeeType=former). userAccountControl and pwdAccountLockedTime count without it."
      />
    </Card>
  );
}
