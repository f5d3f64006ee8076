import { AUDIT_ACTIONS, type AuditEntryView } from "@/lib/contracts/audit";

const ACTIONS = new Map<string, string>(Object.entries(AUDIT_ACTIONS));
const VIA = new Map(
  Object.entries({ console: "Console", api: "API", cli: "Command line", system: "System" }),
);

export function actionLabel({ action }: Pick<AuditEntryView, "action">): string {
  return ACTIONS.get(action) ?? action;
}

export function viaLabel({ via }: AuditEntryView): string {
  return VIA.get(via) ?? via;
}

export function actorLabel({ actor, via }: Pick<AuditEntryView, "actor" | "via">): string {
  if (actor) return actor;
  if (via === "system") return "Rolegate";
  return via === "cli" ? "Operator" : "Not signed in";
}
