import type { ReactNode } from "react";
import { SelectField, SwitchField } from "@/components/form/fields";
import { NumberField } from "@/components/form/number-field";
import { Card } from "@/components/ui/card";

const COLUMNS = "grid items-start gap-5 sm:grid-cols-2";

const SCHEMES = [
  { value: "bcrypt", label: "bcrypt" },
  { value: "argon2id", label: "Argon2id" },
];

const OVERFLOWS = [
  { value: "end_oldest", label: "End the oldest session" },
  { value: "refuse_newest", label: "Refuse the new sign-in" },
];

export function PasswordSettings({ children }: { children: ReactNode }): ReactNode {
  return (
    <Card
      split
      title="Passwords"
      description="Common passwords are always refused. Older hashes are upgraded at sign-in."
    >
      <div className={COLUMNS}>
        <SelectField
          name="passwordScheme"
          label="Hashing scheme"
          options={SCHEMES}
          hint="A password too long for bcrypt always gets Argon2id."
        />
        <NumberField
          name="bcryptCost"
          label="bcrypt cost"
          hint="10 to 14. Each step doubles the time that a sign-in takes."
        />
        <NumberField
          name="passwordMinLength"
          label="Minimum length"
          unit="characters"
          hint="8 to 64, for new passwords only."
        />
        <NumberField
          name="passwordMaxAgeDays"
          label="Maximum age"
          unit="days"
          hint="0 for none, which NIST advises."
        />
      </div>
      {children}
    </Card>
  );
}

export function ThrottleSettings(): ReactNode {
  return (
    <Card
      split
      title="Throttling"
      description="Slows guessing without locking the account, so that its owner can still sign in."
    >
      <div className={COLUMNS}>
        <NumberField
          name="failuresPerAddress"
          label="Failures from one address"
          hint="On any accounts. Raise it if many people share an address."
        />
        <NumberField
          name="failuresPerAccount"
          label="Failures on one account"
          hint="Counted for each address, and for each known browser."
        />
        <NumberField
          name="throttleMinutes"
          label="Counted for"
          unit="minutes"
          hint="From the first failure."
        />
      </div>
    </Card>
  );
}

export function SessionSettings(): ReactNode {
  return (
    <Card split title="Sessions" description="Shorter times also apply to sessions that are already open.">
      <div className={COLUMNS}>
        <NumberField
          name="idleMinutes"
          label="Idle limit"
          unit="minutes"
          hint="A session ends after this long unused."
        />
        <NumberField
          name="sessionMinutes"
          label="Absolute limit"
          unit="minutes"
          hint="A session ends after this long, used or not."
        />
        <NumberField name="maxSessions" label="Sessions for each user" hint="0 for no limit." />
        <SelectField name="sessionOverflow" label="At the limit" options={OVERFLOWS} />
        <NumberField
          name="rememberDays"
          label="Remember me for"
          unit="days"
          hint="Since the browser last came back. 0 removes the option."
        />
      </div>
    </Card>
  );
}

export function SecondFactorSettings(): ReactNode {
  return (
    <Card split title="Second factor" description="Any other role can require one on its own page.">
      <SwitchField
        name="administratorsNeedSecondFactor"
        label="Administrators need a second factor"
        hint="Those who signed in without one are signed out, you too, and set one up at their next sign-in."
      />
    </Card>
  );
}
