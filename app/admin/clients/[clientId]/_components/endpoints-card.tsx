import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy";
import { msg, t } from "@/lib/language";

const PATHS = [
  [msg("Issuer"), ""],
  [msg("Discovery"), "/.well-known/openid-configuration"],
  [msg("Authorization"), "/oauth/authorize"],
  [msg("Token"), "/oauth/token"],
  [msg("Userinfo"), "/oauth/userinfo"],
  [msg("Key set"), "/oauth/jwks"],
  [msg("Introspection"), "/oauth/introspect"],
  [msg("Revocation"), "/oauth/revoke"],
  [msg("Sign-out"), "/oauth/logout"],
  [msg("Spring's check_token"), "/oauth/check_token"],
] as const;

export function EndpointsCard({ issuer }: { issuer: string }): ReactNode {
  return (
    <Card
      title={t("Endpoints")}
      description={t("Most applications need only the issuer, and discover the rest.")}
    >
      <dl className="grid gap-x-5 gap-y-4 lg:grid-cols-2">
        {PATHS.map(([name, path]) => (
          <div key={name}>
            <dt className="mb-1.5 text-muted">{t(name)}</dt>
            <dd>
              <CopyField value={issuer + path} label={t("{name} URL", { name: t(name) })} />
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
