import { verifyAudit } from "@/lib/core/audit/verify-audit";
import { operatorContext } from "@/lib/core/context";
import type { Runtime } from "@/lib/core/runtime";

export const verifyLog = async (runtime: Runtime, head?: string | null) =>
  verifyAudit(await operatorContext(runtime, "cli"), { head: head ?? undefined });
