import { userCount } from "@/components/access/user-count";
import { t } from "@/lib/language";

const NAMES_SHOWN = 10;

type Named = readonly { username: string }[];

/** One user by name, several by their number. */
export function whom(users: Named): string {
  const [first] = users;
  return first && users.length === 1 ? first.username : userCount(users.length);
}

export function usernames(users: Named): string {
  const names = users
    .slice(0, NAMES_SHOWN)
    .map((user) => user.username)
    .join(", ");
  return users.length > NAMES_SHOWN
    ? t("{names} and {count} more", { names, count: users.length - NAMES_SHOWN })
    : names;
}
