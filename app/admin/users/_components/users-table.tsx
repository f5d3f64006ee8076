"use client";

import { Pencil, Users } from "lucide-react";
import type { ReactNode } from "react";
import { DataTable, type Column, type Filter } from "@/components/data-table/data-table";
import { Combobox } from "@/components/ui/combobox";
import { MenuItem } from "@/components/ui/dropdown-menu";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import type { Page } from "@/lib/contracts/fields";
import type { Concern, UserView } from "@/lib/contracts/users";
import { t } from "@/lib/language";
import { NameBadges, STATUSES } from "./badges";
import { BulkActions } from "./bulk-actions";
import { STATUS_COLUMN, USER_COLUMN } from "./user-columns";
import { UserMenu } from "./user-menu";
import type { Choices, Viewer } from "./viewer";

const COLUMNS: Column<UserView>[] = [
  USER_COLUMN,
  {
    id: "email",
    header: "Email",
    sortable: true,
    hideBelow: "xl",
    cell: ({ email }) => (
      <p title={email ?? undefined} className="max-w-40 truncate text-muted">
        {email ?? "—"}
      </p>
    ),
  },
  {
    id: "roles",
    header: "Roles",
    hideBelow: "sm",
    cell: (user) => <NameBadges tone="accent" names={user.roles} />,
  },
  { id: "groups", header: "Groups", hideBelow: "md", cell: (user) => <NameBadges names={user.groups} /> },
  STATUS_COLUMN,
  {
    id: "lastSignInAt",
    header: "Last sign-in",
    sortable: "desc",
    hideBelow: "xl",
    cell: ({ lastSignInAt }) => (
      <span className="text-muted">{lastSignInAt ? <Time value={lastSignInAt} /> : "Never"}</span>
    ),
  },
];

const STATUS: Filter = {
  key: "status",
  label: "Status",
  options: Object.entries(STATUSES).map(([value, { label }]) => ({ value, label })),
};

const HASH: Filter = { key: "weakPassword", label: "Hash", options: [{ value: "true", label: "Weak" }] };

function concernFilter(): Filter {
  const options: { value: Concern; label: string }[] = [
    { value: "no_second_factor", label: t("No second factor") },
    { value: "dormant", label: t("Dormant") },
    { value: "lapsing_grant", label: t("Grant about to lapse") },
  ];
  return { key: "concern", label: t("Concern"), options };
}

function pickerFilter(label: string, items: readonly { name: string; label: string | null }[]): Filter {
  const options = items.map((item) => ({ value: item.name, hint: item.label ?? undefined }));
  return {
    key: label.toLowerCase(),
    render: (value, onChange) => (
      <Combobox
        clearable
        aria-label={label}
        placeholder={`${label}: all`}
        className="w-40"
        options={options}
        value={value || null}
        onChange={onChange}
      />
    ),
  };
}

export function UsersTable({
  data,
  viewer,
  roles,
  groups,
  filtersHashes,
}: Choices & { data: Page<UserView>; viewer: Viewer; filtersHashes: boolean }): ReactNode {
  const acts = viewer.updates || viewer.removes;
  const actions: Column<UserView> = {
    id: "actions",
    header: "Actions",
    hideHeader: true,
    className: "w-0",
    cell: (user) => (
      <UserMenu user={user} viewer={viewer}>
        {viewer.updates && (
          <MenuItem icon={<Pencil />} href={`/admin/users/${user.id}`}>
            Edit
          </MenuItem>
        )}
      </UserMenu>
    ),
  };
  return (
    <DataTable
      label="Users"
      search="Search users"
      data={data}
      columns={acts ? [...COLUMNS, actions] : COLUMNS}
      rowId={(user) => user.id}
      defaultSort={{ id: "username" }}
      filters={[
        STATUS,
        pickerFilter("Role", roles),
        pickerFilter("Group", groups),
        concernFilter(),
        ...(filtersHashes ? [HASH] : []),
      ]}
      selection={
        acts
          ? {
              rowLabel: (user) => user.username,
              actions: (users, clear) => <BulkActions {...{ users, viewer, roles, groups }} onDone={clear} />,
            }
          : undefined
      }
      empty={<EmptyState icon={<Users />} title="No users to show" />}
    />
  );
}
