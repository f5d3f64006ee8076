"use client";

import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { DataTable, type Column } from "@/components/data-table/data-table";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import type { WhoResult } from "@/lib/contracts/explain";
import { Chain } from "./chain";
import { UserLink } from "./user-link";

type Holder = WhoResult["items"][number];

function how({ chain, dependsOn }: Holder): ReactNode {
  if (chain) return <Chain steps={chain.slice(1)} />;
  if (dependsOn.length > 0) return <Badge tone="warning">Depends on the {dependsOn.join(" and the ")}</Badge>;
  return <Badge tone="success">Allowed</Badge>;
}

const COLUMNS: Column<Holder>[] = [
  { id: "how", header: "How", cell: how },
  {
    id: "status",
    header: "Status",
    hideHeader: true,
    cell: (user) => !user.enabled && <Badge>Disabled</Badge>,
  },
];

/** Who holds a role or a permission, or can open a URL. Search and page live in the URL. */
export function HoldersTable({
  result,
  label,
  nobody,
  linkUsers,
}: {
  result: WhoResult;
  label: string;
  nobody: string;
  linkUsers?: boolean;
}): ReactNode {
  const who: Column<Holder> = {
    id: "user",
    header: "User",
    cell: (user) => <UserLink user={user} linked={linkUsers} />,
  };
  return (
    <>
      {result.partial && <Alert>Only the users in your scope are listed and counted.</Alert>}
      <DataTable
        label={label}
        search="Search users"
        data={result}
        columns={[who, ...COLUMNS]}
        rowId={(user) => user.id}
        empty={<EmptyState icon={<Users />} title={nobody} />}
      />
    </>
  );
}
