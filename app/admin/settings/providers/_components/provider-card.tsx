import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy";
import { DescriptionList } from "@/components/ui/description-list";
import type { ProviderView } from "@/lib/contracts/providers";

function newcomers({ createUsers, defaultRole }: ProviderView): string {
  if (!createUsers) return "Not created";
  return defaultRole ? `Created with the role ${defaultRole}` : "Created with no role";
}

export function ProviderCard({
  provider,
  children,
}: {
  provider: ProviderView;
  children: ReactNode;
}): ReactNode {
  const { label, enabled, linkByEmail, createUsers, domains } = provider;
  const status = (
    <Badge dot tone={enabled ? "success" : "neutral"}>
      {enabled ? "On" : "Switched off"}
    </Badge>
  );
  return (
    <Card title={label} actions={children}>
      <DescriptionList
        items={[
          { label: "Status", value: status },
          { label: "Issuer", value: provider.issuer },
          { label: "Client ID", value: provider.clientId },
          {
            label: "Callback URL",
            value: <CopyField value={provider.callbackUrl} label={`Callback URL for ${label}`} />,
          },
          {
            label: "Existing users",
            value: linkByEmail ? "Linked by verified address" : "Link it themselves",
          },
          { label: "New users", value: newcomers(provider) },
          ...(linkByEmail || createUsers ? [{ label: "Domains", value: domains.join(", ") || "Any" }] : []),
          { label: "Linked users", value: provider.linkedUsers.toLocaleString("en") },
        ]}
      />
    </Card>
  );
}
