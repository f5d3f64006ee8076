import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { PermissionView } from "@/lib/contracts/permissions";

export function PermissionStatus({
  permission: { builtIn, retired },
}: {
  permission: PermissionView;
}): ReactNode {
  if (builtIn) return <Badge tone="accent">Built in</Badge>;
  return (
    <Badge dot tone={retired ? "warning" : "success"}>
      {retired ? "Retired" : "Active"}
    </Badge>
  );
}
