import { saveRulesInput } from "@/lib/contracts/apps";
import { can } from "@/lib/contracts/built-ins";
import type { AccessPreview } from "@/lib/contracts/preview";
import { comparePolicies, compilePolicy } from "@/lib/policy";
import { reachOf } from "../access/reach";
import { warningsOf } from "../apps/check-policy";
import { findApp } from "../apps/find-app";
import { draftRules } from "../apps/save-rules";
import { operation } from "../operation";
import { Census } from "./census";
import { Impact } from "./impact";
import { loadPopulation } from "./population";

export const previewRules = operation(
  { access: can("console.app:update"), input: saveRulesInput },
  async (ctx, input): Promise<AccessPreview> => {
    const { snapshot } = ctx.actor;
    const { model } = snapshot;
    const { app, draft } = draftRules(snapshot, input);
    const reach = reachOf(ctx.actor, "console.user:read");
    const population = await loadPopulation(ctx, reach);
    const census = new Census(population, model);
    const impact = new Impact(population, census, census);
    for (const area of comparePolicies(app.policy, compilePolicy(draft))) {
      await impact.addUrls(app.name, area, area.before.expression, area.after.expression);
    }
    return impact.preview({ partial: !reach.everyone, warnings: warningsOf(model, draft), notes: [] });
  },
);

/** The same for a change to how the saved rules match, which spares the page from holding them. */
export const previewMatching = operation(
  { access: can("console.app:update"), input: saveRulesInput.omit({ rules: true }) },
  (ctx, input): Promise<AccessPreview> =>
    previewRules(ctx, { ...input, rules: [...findApp(ctx.actor.snapshot, input.name).source.rules] }),
);
