import { ADMINISTRATOR } from "@/lib/contracts/built-ins";
import type { Prisma, Reader } from "@/lib/platform/database/types";
import { liveGrants } from "../access/holders";
import type { Snapshot } from "../access/snapshot";
import { readDirectory } from "../directory/stored-directory";
import { readProviders } from "../providers/stored-providers";

/** Roles that no user or client holds, and that no group, role or way of signing up hands out. */
export async function unusedRoles(
  reader: Reader,
  { clients, settings }: Snapshot,
  now: Date,
): Promise<Prisma.RoleWhereInput> {
  const handedOut = [
    ADMINISTRATOR,
    settings.registrationRole,
    ...[...clients.values()].flatMap((client) => client.roles),
    ...(await readDirectory(reader)).settings.mappings.map((mapping) => mapping.role),
    ...(await readProviders(reader)).map((provider) => provider.defaultRole),
  ];
  return {
    name: { notIn: [...new Set(handedOut)].filter((name) => name !== null) },
    groups: { none: {} },
    includedBy: { none: {} },
    users: { none: liveGrants(now) },
  };
}
