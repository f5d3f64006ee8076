import { RolegateError } from "@/lib/contracts/errors";
import { t } from "@/lib/language";
import type { Principal } from "../access/principal";

/** An API token is limited to some permissions, and none of them is to manage its owner's sessions. */
export function ownerOfSessions({ account, session }: Principal): Principal["account"] {
  if (!session) throw new RolegateError("forbidden", t("This needs a sign-in session."));
  return account;
}
