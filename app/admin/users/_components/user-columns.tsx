import { UserLink } from "@/components/access/user-link";
import type { Column } from "@/components/data-table/data-table";
import type { UserView } from "@/lib/contracts/users";
import { StatusBadge } from "./badges";

export const USER_COLUMN: Column<UserView> = {
  id: "username",
  header: "User",
  sortable: true,
  className: "lg:min-w-48",
  cell: (user) => <UserLink user={user} />,
};

export const STATUS_COLUMN: Column<UserView> = {
  id: "status",
  header: "Status",
  cell: (user) => <StatusBadge status={user.status} />,
};
