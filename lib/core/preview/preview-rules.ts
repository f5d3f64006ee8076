import { saveRulesInput } from "@/lib/contracts/apps";
import { can } from "@/lib/contracts/built-ins";
import type { AccessPreview } from "@/lib/contracts/preview";
import { comparePolicies, compilePolicy } from "@/lib/policy";
import { reachOf } from "../access/reach";
import { warningsOf } from "../apps/check-policy";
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
