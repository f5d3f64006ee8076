import { saveRulesInput } from "@/lib/contracts/apps";
import { can } from "@/lib/contracts/built-ins";
import type { AccessPreview } from "@/lib/contracts/preview";
import { comparePolicies, compilePolicy } from "@/lib/policy";
import { reachOf } from "../access/reach";
import { warningsOf } from "../apps/check-policy";
import { draftRules } from "../apps/save-rules";
import { operation } from "../operation";
import { loadCrowds } from "./crowds";
import { Impact } from "./impact";

export const previewRules = operation(
  { access: can("console.app:update"), input: saveRulesInput },
  async (ctx, input): Promise<AccessPreview> => {
    const { snapshot } = ctx.actor;
    const { model } = snapshot;
    const { app, draft } = draftRules(snapshot, input);
    const areas = comparePolicies(app.policy, compilePolicy(draft));
    const attributes = areas.flatMap(({ before, after }) =>
      [before, after].flatMap((side) => [...side.expression.references.attributes]),
    );
    const reach = reachOf(ctx.actor, "console.user:read");
    const everyone =
      areas.length > 0 ? [null, ...(await loadCrowds(ctx, reach, model, model, new Set(attributes)))] : [];

    const impact = new Impact();
    for (const { pattern, methods, example, before, after } of areas) {
      const thing = { kind: "url" as const, app: app.name, target: pattern, methods: [...methods], example };
      await impact.addUrls(thing, before.expression, after.expression, () => everyone);
    }
    return impact.preview({ partial: !reach.everyone, warnings: warningsOf(model, draft), notes: [] });
  },
);
