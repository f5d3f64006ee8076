import type { z } from "zod";
import { saveRulesInput, type RulesView } from "@/lib/contracts/apps";
import { can } from "@/lib/contracts/built-ins";
import { t } from "@/lib/language";
import type { AppNode } from "../access/app-node";
import { changeAccess } from "../access/change-access";
import type { Snapshot } from "../access/snapshot";
import { operation } from "../operation";
import { patched, requireVersion } from "../records";
import { requireNoLockout, requireValidPolicy, warningsOf } from "./check-policy";
import { findApp } from "./find-app";
import { draftOf, normalRule, writeApp, type AppDraft } from "./write-app";

export function draftRules(
  snapshot: Snapshot,
  { name, version, rules, fallback, ignoreCase }: z.output<typeof saveRulesInput>,
): { app: AppNode; draft: AppDraft } {
  const app = findApp(snapshot, name);
  requireVersion(t("the app {name}", { name: app.name }), app.version, version);
  const draft = patched(draftOf(app), { rules: rules.map(normalRule), fallback, ignoreCase });
  requireValidPolicy(snapshot.model, draft);
  return { app, draft };
}

export const saveRules = operation(
  { access: can("console.app:update"), input: saveRulesInput },
  (ctx, input): Promise<RulesView> =>
    changeAccess(ctx, async (change) => {
      const { app, draft } = draftRules(change.snapshot, input);
      requireNoLockout(change, app.name, draft);
      const version = await writeApp(change, app, draft);
      return { rules: [...draft.rules], warnings: warningsOf(change.model, draft), version };
    }),
);
