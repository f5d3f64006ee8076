import type { ReactNode } from "react";
import { useController, useWatch } from "react-hook-form";
import { ExpressionBuilder } from "@/components/access/expression-builder";
import { findProblems, type ExpressionCatalog } from "@/components/access/expression-catalog";
import { ExpressionSummary } from "@/components/access/expression-summary";
import { Card } from "@/components/ui/card";
import { t } from "@/lib/language";
import type { ClientValues } from "./form-values";

export function AccessCard({ catalog }: { catalog: ExpressionCatalog | null }): ReactNode {
  const { field, fieldState } = useController<ClientValues, "access">({ name: "access" });
  const grants = useWatch<ClientValues, "grantTypes">({ name: "grantTypes" });
  if (grants.every((grant) => grant === "client_credentials")) return null;
  const refusal = fieldState.error?.message;
  const found = catalog ? findProblems({ rules: [], fallback: field.value, ignoreCase: false }, catalog) : [];
  return (
    <Card
      split
      title={t("Access")}
      description={t(
        "Someone who stops passing this can no longer sign in to the client or refresh a token.",
      )}
    >
      <div data-field="access">
        {catalog ? (
          <ExpressionBuilder
            label={t("Who may use it")}
            value={field.value}
            onChange={field.onChange}
            catalog={catalog}
            problems={found.length === 0 && refusal ? [{ message: refusal }] : found}
            submitted={refusal !== undefined}
          />
        ) : (
          <ExpressionSummary text={field.value} />
        )}
      </div>
    </Card>
  );
}
