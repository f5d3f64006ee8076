import { unstable_rethrow } from "next/navigation";
import type { Result } from "@/lib/contracts/errors";
import { t } from "@/lib/language";
import { failed } from "./failure";

/** Calls a server action, and turns a lost or unreadable answer into a failure. Redirects pass through. */
export async function attempt<Outcome>(action: () => Promise<Outcome>): Promise<Outcome | Result<never>> {
  try {
    return await action();
  } catch (error) {
    unstable_rethrow(error);
    return failed(
      "unavailable",
      t("The server did not confirm this. Check your connection and try again, or reload the page."),
    );
  }
}
