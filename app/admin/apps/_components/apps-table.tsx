"use client";

import { AppWindow } from "lucide-react";
import type { ReactNode } from "react";
import { DataTable, type Column } from "@/components/data-table/data-table";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import type { AppView } from "@/lib/contracts/apps";
import type { Page } from "@/lib/contracts/fields";

function Urls({ app: { urls, builtIn } }: { app: AppView }): ReactNode {
  if (urls.length === 0) return <span className="text-muted">{builtIn ? "This console" : "None"}</span>;
  return (
    <span className="wrap-anywhere">
      {urls[0]}
      {urls.length > 1 && <span className="text-muted"> and {urls.length - 1} more</span>}
    </span>
  );
}

const columns: Column<AppView>[] = [
  {
    id: "name",
    header: "App",
    cell: (app) => (
      <div className="wrap-anywhere">
        <Link
          href={`/admin/apps/${encodeURIComponent(app.name)}`}
          className="mr-2 font-medium hover:text-accent"
        >
          {app.name}
        </Link>
        {app.builtIn && <Badge>Built in</Badge>}
        {app.reportOnly && <Badge tone="warning">Report only</Badge>}
        {app.label && <p className="text-[13px] text-muted">{app.label}</p>}
      </div>
    ),
  },
  { id: "urls", header: "Base URLs", hideBelow: "sm", cell: (app) => <Urls app={app} /> },
  {
    id: "rules",
    header: "Rules",
    className: "tabular-nums",
    cell: (app) => app.ruleCount.toLocaleString("en"),
  },
];

export function AppsTable({ data }: { data: Page<AppView> }): ReactNode {
  return (
    <DataTable
      label="Apps"
      search="Search apps"
      data={data}
      columns={columns}
      rowId={(app) => app.name}
      empty={
        <EmptyState
          icon={<AppWindow />}
          title="No apps yet"
          description="Add one for each site that you guard."
        />
      }
    />
  );
}
