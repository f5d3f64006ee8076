import type { RuleWarning } from "@/lib/contracts/apps";
import { CONSOLE_APP } from "@/lib/contracts/built-ins";
import { RolegateError } from "@/lib/contracts/errors";
import {
  compilePolicy,
  lintPolicy,
  validatePolicy,
  type Policy,
  type PolicySource,
  type Subject,
} from "@/lib/policy";
import type { Change } from "../access/change-access";
import type { AccessModel } from "../access/model";

export function requireValidPolicy(model: AccessModel, source: PolicySource): void {
  const problems = validatePolicy(source, {
    roles: [...model.roles.keys()],
    permissions: [...model.permissions.keys()],
  });
  const [first] = problems;
  if (!first) return;
  const place = first.rule === null ? "The fallback" : `Rule ${first.rule + 1}, ${first.field}`;
  const message = [`${place}, at position ${first.position}: ${first.message}`, first.suggestion].filter(
    Boolean,
  );
  throw new RolegateError("invalid_rule", message.join(" "), {
    errors: problems.map(({ rule, field, message, position, suggestion }) => ({
      field: rule === null ? "fallback" : `rules.${rule}.${field}`,
      ...{ message, position, suggestion },
    })),
  });
}

export function warningsOf(model: AccessModel, source: PolicySource): RuleWarning[] {
  return lintPolicy(source, {
    implies(key) {
      const role = model.findRole(key);
      return role?.enabled ? model.holdings([role.name]).subject("", {}) : null;
    },
  });
}

const RULE_EDITOR = `/admin/apps/${CONSOLE_APP}`;

/** Opening the editor is a GET of its page, and saving is a POST to it. */
export function opensRuleEditor(policy: Policy, subject: Subject, ip: string | undefined): boolean {
  return ["GET", "POST"].every((method) => policy.decide({ path: RULE_EDITOR, method, ip }, subject).allowed);
}

export function requireNoLockout({ actor, ctx }: Change, appName: string, source: PolicySource): void {
  if (
    appName !== CONSOLE_APP ||
    opensRuleEditor(compilePolicy(source), actor.subject, ctx.address ?? undefined)
  )
    return;
  throw new RolegateError(
    "self_lockout",
    `With these rules you could no longer use the rule editor at ${RULE_EDITOR}, so they were not saved.`,
  );
}
