import type { AccessPreview } from "@/lib/contracts/preview";
import { getRules } from "@/lib/core/apps/read-apps";
import { operatorContext, type Context } from "@/lib/core/context";
import { whoHasAccess } from "@/lib/core/explain/who";
import { openRuntime } from "@/lib/core/open-runtime";
import { previewGroup } from "@/lib/core/preview/preview-group";
import { previewRole } from "@/lib/core/preview/preview-role";
import { previewRules } from "@/lib/core/preview/preview-rules";
import { readConfig } from "@/lib/platform/config";
import { emptyStorage } from "../test/support/storage";
import { APP, groupName, roleName, seedOrganisation, SIZE } from "./support/large-organisation";
import type { Measurement } from "./support/measurement";

const RUNS = 5;
const TARGET_MS = 1_000;

/** Each question gives the number of users in its answer. */
async function questions(ctx: Context): Promise<Record<string, () => Promise<number>>> {
  const { rules } = await getRules(ctx, { name: APP });
  const affected = ({ gained, lost }: AccessPreview): number => Math.max(gained.total, lost.total);
  const closing = { pattern: "/area7/**", access: `hasRole('${roleName(1)}')` };
  return {
    "Preview a rule put ahead of 20 others": async () =>
      affected(await previewRules(ctx, { name: APP, rules: [closing, ...rules] })),
    "Preview disabling the role that all include": async () =>
      affected(await previewRole(ctx, { name: roleName(0), enabled: false })),
    "Preview a new role for the top group": async () =>
      affected(await previewGroup(ctx, { name: groupName(0), roles: [roleName(SIZE.roles - 1)] })),
    "Who can open a URL": async () => (await whoHasAccess(ctx, { app: "console", path: "/" })).total,
  };
}

async function time(measure: string, ask: () => Promise<number>): Promise<Measurement> {
  const times: number[] = [];
  let users = 0;
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    users = await ask();
    times.push(Math.round(performance.now() - start));
  }
  if (users < SIZE.users / 10)
    throw new Error(`"${measure}" concerns only ${users} users, so it measures too little.`);
  const median = times.toSorted((a, b) => a - b)[RUNS >> 1] ?? Infinity;
  return {
    measure: `${measure} (${users.toLocaleString("en")} users)`,
    value: `${median} ms (first run ${times[0]} ms)`,
    target: "under 1,000 ms",
    met: median < TARGET_MS,
  };
}

/** Runs on SQLite, or on the PostgreSQL server in TEST_DATABASE_URL. */
export async function measure(): Promise<Measurement[]> {
  const storage = await emptyStorage();
  try {
    const runtime = await openRuntime(readConfig(storage.env));
    try {
      await seedOrganisation(runtime);
      const contents = Object.entries(SIZE).map(([what, count]) => `${count.toLocaleString("en")} ${what}`);
      const measurements: Measurement[] = [{ measure: contents.join(", "), value: runtime.db.provider }];
      for (const [measure, ask] of Object.entries(
        await questions(await operatorContext(runtime, "system")),
      )) {
        measurements.push(await time(measure, ask));
      }
      return measurements;
    } finally {
      await runtime.close();
    }
  } finally {
    await storage.remove();
  }
}
