import { z } from "zod";
import { nameKey, paging } from "@/lib/contracts/fields";
import { shownPermissionLabel } from "../access/shown-labels";
import { operation } from "../operation";

const MATCHES_SHOWN = 50;

/** What a new token can be given. It is searched, since an administrator may hold thousands. */
export const searchOwnPermissions = operation(
  { access: "authenticated", input: z.strictObject({ q: paging.q }) },
  async ({ actor }, { q = "" }): Promise<{ value: string; hint?: string }[]> =>
    [...actor.holdings.permissions]
      .sort()
      .map((key) => ({
        value: key,
        hint: shownPermissionLabel(key, actor.snapshot.model.permissions.get(key)?.label) ?? undefined,
      }))
      .filter(({ value, hint = "" }) => nameKey(`${value} ${hint}`).includes(nameKey(q)))
      .slice(0, MATCHES_SHOWN),
);
