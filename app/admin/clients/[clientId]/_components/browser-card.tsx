import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { SwitchField, TextField } from "@/components/form/fields";
import { LinesField } from "@/components/form/lines-field";
import { Card } from "@/components/ui/card";
import { t } from "@/lib/language";
import type { ClientValues } from "./form-values";

export function BrowserCard(): ReactNode {
  const [grants, isPublic] = useWatch<ClientValues, ["grantTypes", "public"]>({
    name: ["grantTypes", "public"],
  });
  if (!grants.includes("authorization_code") && !grants.includes("implicit")) return null;
  return (
    <Card
      split
      title={t("Signing in and out")}
      description={t("Addresses must match letter for letter. There are no wildcards.")}
    >
      <LinesField
        name="redirectUris"
        label={t("Redirect URIs")}
        hint={t("Where people may return after signing in, one on each line.")}
      />
      <LinesField
        name="postLogoutRedirectUris"
        label={t("Post-logout redirect URIs")}
        optional
        hint={t("Where they may return after signing out.")}
      />
      <TextField
        name="backchannelLogoutUri"
        label={t("Back-channel logout URI")}
        optional
        spellCheck={false}
        hint={t(
          "Rolegate posts here when someone signs out, so that the application ends its own session too.",
        )}
      />
      {!isPublic && (
        <SwitchField
          name="requirePkce"
          label={t("Require PKCE")}
          hint={t("Switch this off only for a client that cannot send it.")}
        />
      )}
      <SwitchField
        name="autoApprove"
        label={t("Approve automatically")}
        hint={t("Skips the consent page. For applications that you run yourself.")}
      />
    </Card>
  );
}
