import { ADMINISTRATOR } from "@/lib/contracts/built-ins";
import type { AccessModel } from "../access/model";

/** Asked on saving and again at each use: the role may have been deleted, or given new includes, in between. */
export function suitsNewcomers(model: AccessModel, role: string): boolean {
  return model.roles.has(role) && !model.closure([role]).has(ADMINISTRATOR);
}
