import { noInput } from "@/lib/contracts/fields";
import { operation } from "../operation";

export type PasswordPlace = "here" | "directory" | "none";

/** Where the actor's own password is kept, and so whether they can change it here. */
export const getPasswordPlace = operation(
  { access: "authenticated", input: noInput },
  async ({ runtime, actor }): Promise<PasswordPlace> => {
    const user = await runtime.db.read.user.findUnique({
      where: { id: actor.account.id },
      select: { source: true, passwordScheme: true },
    });
    if (user && user.source !== "local") return "directory";
    return user?.passwordScheme ? "here" : "none";
  },
);
