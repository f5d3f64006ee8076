import { noInput } from "@/lib/contracts/fields";
import type { MeView } from "@/lib/contracts/users";
import type { Principal } from "../access/principal";
import { operation } from "../operation";

export function toMeView({ account, holdings }: Principal): MeView {
  return {
    id: account.id,
    username: account.username,
    name: account.name,
    email: account.email,
    roles: [...holdings.roles].sort(),
    permissions: [...holdings.permissions].sort(),
    groups: [...account.groups],
  };
}

export const getMe = operation({ access: "authenticated", input: noInput }, async ({ actor }) =>
  toMeView(actor),
);
