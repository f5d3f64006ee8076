import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { Cell, HeaderCell, Table, TableHead, TableRow } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import type { ImportView } from "@/lib/contracts/imports";
import { figure, runPath, STATUSES } from "./wording";

export function RecentImports({ runs }: { runs: readonly ImportView[] }): ReactNode {
  return (
    <Card flush title="Recent imports">
      <Table label="Recent imports">
        <TableHead>
          <HeaderCell>File</HeaderCell>
          <HeaderCell>Status</HeaderCell>
          <HeaderCell hideBelow="md">Users</HeaderCell>
          <HeaderCell hideBelow="lg">By</HeaderCell>
          <HeaderCell hideBelow="sm">Started</HeaderCell>
        </TableHead>
        <tbody>
          {runs.map(({ id, name, status, created, updated, refused, author, startedAt }) => (
            <TableRow key={id}>
              <Cell className="wrap-anywhere">
                <Link href={runPath(id)}>{name}</Link>
              </Cell>
              <Cell>
                <Badge tone={STATUSES[status].tone} dot>
                  {STATUSES[status].label}
                </Badge>
              </Cell>
              <Cell hideBelow="md" className="text-muted">
                {figure(created)} created, {figure(updated)} updated, {figure(refused)} refused
              </Cell>
              <Cell hideBelow="lg">{author ?? "Operator"}</Cell>
              <Cell hideBelow="sm" className="text-muted">
                <Time value={startedAt} />
              </Cell>
            </TableRow>
          ))}
        </tbody>
      </Table>
    </Card>
  );
}
