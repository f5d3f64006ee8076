import type { ClientSettings } from "@/lib/contracts/clients";
import type { Reader } from "@/lib/platform/database/types";
import type { GroupNode, PermissionNode } from "../access/model";
import type { Snapshot } from "../access/snapshot";
import { draftOf, type AppDraft } from "../apps/write-app";
import { draftOf as clientDraftOf } from "../clients/client-draft";
import type { MenuDraft } from "../menu/menu-rules";
import type { RoleDraft } from "../roles/role-draft";

export interface Resource {
  readonly name: string;
  readonly label: string | null;
}

/** All that a configuration describes: each thing by its stored name, and menu entries by their id. */
export interface State {
  readonly resources: ReadonlyMap<string, Resource>;
  readonly permissions: ReadonlyMap<string, PermissionNode>;
  readonly roles: ReadonlyMap<string, RoleDraft>;
  readonly groups: ReadonlyMap<string, GroupNode>;
  readonly apps: ReadonlyMap<string, AppDraft>;
  /** In order among their siblings. */
  readonly menu: ReadonlyMap<string, MenuDraft>;
  readonly clients: ReadonlyMap<string, ClientSettings>;
}

function byName<Item extends { name: string }>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.name, item]));
}

/** Adds what the snapshot does not cache. The reader must see the same moment as the snapshot. */
export async function readState(reader: Reader, { model, apps, clients }: Snapshot): Promise<State> {
  const described = byName(await reader.role.findMany({ select: { name: true, description: true } }));
  const roles = [...model.roles.values()].map((role): RoleDraft => ({
    ...role,
    description: described.get(role.name)?.description ?? null,
    permissions: [...role.permissions].sort(),
    includes: [...role.includes],
  }));
  const menu = await reader.menuItem.findMany({ orderBy: { position: "asc" } });
  return {
    resources: byName(await reader.resource.findMany()),
    permissions: model.permissions,
    roles: byName(roles),
    groups: model.groups,
    apps: byName([...apps.values()].map(draftOf)),
    menu: new Map(menu.map((item) => [item.id, item])),
    clients: new Map([...clients].map(([id, client]) => [id, clientDraftOf(client)])),
  };
}
