"use client";

import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { FormDialog } from "@/components/form/form-dialog";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code";
import type { UserView } from "@/lib/contracts/users";
import { MustChangeField } from "../../_components/must-change-field";
import { updateUserAction } from "../../actions";

export function PasswordCard({ user, editable }: { user: UserView; editable: boolean }): ReactNode {
  const { id, username, version, passwordScheme, passwordWeak } = user;
  if (user.source !== "local") {
    return (
      <Card split title="Password">
        <p>
          This is a directory account. Its password is kept in the directory, and can be changed only there.
        </p>
      </Card>
    );
  }
  return (
    <Card split title="Password" description="Only a hash is kept, so nobody can read it back.">
      <div className="flex flex-wrap items-center justify-between gap-3">
        {passwordScheme ? (
          <p className="flex flex-wrap items-center gap-2">
            Hashed with <Code>{passwordScheme}</Code>
            <Badge tone={passwordWeak ? "warning" : "success"}>
              {passwordWeak ? "Weak hash" : "Strong hash"}
            </Badge>
          </p>
        ) : (
          <p className="text-muted">No password is set.</p>
        )}
        {editable && (
          <FormDialog
            title={`Set a password for ${username}`}
            description="They are signed out everywhere else. Tell them the new password yourself."
            trigger={<Button icon={<KeyRound />}>Set password</Button>}
            values={{ password: "", mustChangePassword: false, version }}
            action={(values) => updateUserAction({ ...values, id })}
            submitLabel="Set password"
            success="Password set"
          >
            <TextField
              name="password"
              label="New password"
              type="password"
              autoComplete="new-password"
              required
              hint="A few unrelated words make a good one."
            />
            <MustChangeField />
          </FormDialog>
        )}
      </div>
      {passwordWeak && (
        <Alert tone="warning">
          This hash would be quick to crack if it leaked. It is replaced when they next sign in, or when a new
          password is set.
        </Alert>
      )}
    </Card>
  );
}
