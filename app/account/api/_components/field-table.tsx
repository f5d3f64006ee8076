import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Code } from "@/components/ui/code";
import { tx } from "@/components/ui/rich-text";
import { Cell, HeaderCell, Table, TableHead, TableRow } from "@/components/ui/table";
import { t } from "@/lib/language";
import type { FieldRow } from "./document";

/** The document's descriptions are English, with code between backticks. */
export function Described({ text = "" }: { text?: string }): ReactNode {
  return (
    <span lang="en">
      {text.split("`").map((part, index) => (index % 2 === 1 ? <Code key={index}>{part}</Code> : part))}
    </span>
  );
}

interface FieldTableProps {
  title: string;
  rows: readonly FieldRow[];
  /** For input, where it matters which fields must be given. */
  input?: boolean;
}

export function FieldTable({ title, rows, input }: FieldTableProps): ReactNode {
  if (rows.length === 0) return null;
  return (
    <div className="flex flex-col gap-2">
      <h3 className="font-medium">{title}</h3>
      <div className="overflow-clip rounded-lg border">
        <Table label={title}>
          <TableHead>
            <HeaderCell>{t("Field")}</HeaderCell>
            <HeaderCell>{t("Type")}</HeaderCell>
            <HeaderCell>{t("Notes")}</HeaderCell>
          </TableHead>
          <tbody>
            {rows.map(({ name, type, required, description, fallback }) => (
              <TableRow key={name}>
                <Cell className="font-mono text-[13px] whitespace-nowrap">{name}</Cell>
                <Cell className="font-mono text-[13px] text-muted">{type}</Cell>
                <Cell className="space-x-2 text-muted">
                  {input && required && <Badge tone="accent">{t("Required")}</Badge>}
                  <Described text={description} />
                  {fallback !== undefined && (
                    <span>{tx("Default: {value}", { value: <Code>{JSON.stringify(fallback)}</Code> })}</span>
                  )}
                </Cell>
              </TableRow>
            ))}
          </tbody>
        </Table>
      </div>
    </div>
  );
}
