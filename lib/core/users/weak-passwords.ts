import { can } from "@/lib/contracts/built-ins";
import { noInput } from "@/lib/contracts/fields";
import { reachOf } from "../access/reach";
import { operation } from "../operation";

/** In the whole installation. */
export const countAllWeakPasswords = operation(
  { access: can("console.settings:read"), input: noInput },
  ({ runtime }): Promise<number> => runtime.db.read.user.count({ where: { passwordWeak: true } }),
);

/** Among the users whom the actor may see. */
export const countWeakPasswords = operation(
  { access: can("console.user:read"), input: noInput },
  ({ runtime, actor }): Promise<number> =>
    runtime.db.read.user.count({
      where: { AND: [{ passwordWeak: true }, reachOf(actor, "console.user:read").users] },
    }),
);
