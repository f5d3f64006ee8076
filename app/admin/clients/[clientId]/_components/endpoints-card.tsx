import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy";

const PATHS = {
  Issuer: "",
  Discovery: "/.well-known/openid-configuration",
  Authorization: "/oauth/authorize",
  Token: "/oauth/token",
  Userinfo: "/oauth/userinfo",
  "Key set": "/oauth/jwks",
  Introspection: "/oauth/introspect",
  Revocation: "/oauth/revoke",
  "Sign-out": "/oauth/logout",
  "Spring's check_token": "/oauth/check_token",
};

export function EndpointsCard({ issuer }: { issuer: string }): ReactNode {
  return (
    <Card title="Endpoints" description="Most applications need only the issuer, and discover the rest.">
      <dl className="grid gap-x-5 gap-y-4 lg:grid-cols-2">
        {Object.entries(PATHS).map(([name, path]) => (
          <div key={name}>
            <dt className="mb-1.5 text-muted">{name}</dt>
            <dd>
              <CopyField value={issuer + path} label={`${name} URL`} />
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
