import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { DescriptionList } from "@/components/ui/description-list";
import type { SecondFactorView } from "@/lib/contracts/second-factor";

export function SecondFactorState({ factor }: { factor: SecondFactorView }): ReactNode {
  const { enabled, required, recoveryCodesLeft } = factor;
  const status = (
    <Badge dot tone={enabled ? "success" : required ? "warning" : "neutral"}>
      {enabled ? "On" : "Not set up"}
    </Badge>
  );
  const requirement = enabled ? "By a role, so it cannot be switched off" : "By a role, at the next sign-in";
  return (
    <DescriptionList
      items={[
        { label: "Authenticator app", value: status },
        ...(required ? [{ label: "Required", value: requirement }] : []),
        ...(enabled ? [{ label: "Recovery codes", value: `${recoveryCodesLeft} left` }] : []),
      ]}
    />
  );
}
