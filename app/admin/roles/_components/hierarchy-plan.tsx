import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { AccessPreviewView } from "@/components/access/access-preview";
import { Badge } from "@/components/ui/badge";
import type { AccessPreview } from "@/lib/contracts/preview";
import type { HierarchyResult } from "@/lib/contracts/roles";
import { parseHierarchy } from "@/lib/policy/hierarchy";
import { roleKey } from "@/lib/policy/role-name";
import { RoleLinks } from "./role-links";

export type Plan = HierarchyResult & { text: string; preview: AccessPreview };

function keyOf(edge: HierarchyResult["added"][number]): string {
  return `${roleKey(edge.role)}>${roleKey(edge.includes)}`;
}

/** What pasted text was taken to mean, and what applying it would do. */
export function HierarchyPlan({ plan }: { plan: Plan }): ReactNode {
  const added = new Set(plan.added.map(keyOf));
  return (
    <>
      <section className="space-y-2">
        <h3 className="font-medium">Links read</h3>
        <ul
          aria-label="Links read"
          tabIndex={0}
          className="relative max-h-48 divide-y overflow-y-auto rounded-lg border"
        >
          {parseHierarchy(plan.text).edges.map((edge, index) => (
            <li key={index} className="flex items-center gap-2 px-4 py-2">
              <span className="min-w-0 flex-1 wrap-anywhere">
                {edge.role} <ArrowRight aria-hidden className="inline size-3.5 text-muted" />
                <span className="sr-only">includes</span> {edge.includes}
              </span>
              {added.has(keyOf(edge)) ? <Badge tone="accent">New</Badge> : <Badge>Already there</Badge>}
            </li>
          ))}
        </ul>
      </section>
      {plan.created.length > 0 && (
        <section aria-label="Roles to be created" className="space-y-2">
          <h3 className="font-medium">Roles to be created</h3>
          <RoleLinks names={plan.created} most={100} linked={false} />
        </section>
      )}
      <AccessPreviewView preview={plan.preview} />
    </>
  );
}
