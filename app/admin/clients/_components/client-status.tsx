import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { ClientView } from "@/lib/contracts/clients";

export function ClientStatus({ client }: { client: ClientView }): ReactNode {
  if (!client.enabled) return <Badge dot>Disabled</Badge>;
  const usable = client.public || client.secretCreatedAt !== null;
  return (
    <Badge dot tone={usable ? "success" : "warning"}>
      {usable ? "Enabled" : "Needs a secret"}
    </Badge>
  );
}
