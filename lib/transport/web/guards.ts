import { createGuards } from "@/lib/policy";
import { webContext } from "./web-context";

/** The guards for code, bound to whoever is making the current request. */
export const guards = createGuards({
  subject: async () => (await webContext()).actor?.subject ?? null,
  ip: async () => (await webContext()).address ?? undefined,
});
