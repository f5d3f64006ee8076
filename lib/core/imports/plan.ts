import type { ImportOptions, ImportReport } from "@/lib/contracts/imports";
import type { Scratch } from "@/lib/platform/scratch";
import type { ActorContext } from "../operation";
import { checkRows, type Verdict } from "./check-rows";
import { findInvitees } from "./invite";
import type { ImportRecord, UserSource } from "./source";
import { tally } from "./tally";

/** The work that one row calls for. */
export interface Step {
  readonly record: ImportRecord;
  readonly action: Verdict["action"];
  readonly setsPassword?: true;
  readonly invites?: true;
}

/** A batch holds the lock, or keeps its author from seeing progress, for about as long as this many new users. */
const BATCH_WEIGHT = 1_000;
const WEIGHTS = { create: 1, slow: 50 };

function weightOf({ action, plain }: Verdict, invites: boolean): number {
  return action === "create" && plain === undefined && !invites ? WEIGHTS.create : WEIGHTS.slow;
}

/** Checks every row into `report`, and keeps the work in `scratch`. Says how many steps there are. */
export async function makePlan(
  ctx: ActorContext,
  source: UserSource,
  options: ImportOptions,
  { scratch, report }: { scratch: Scratch; report: ImportReport },
  onBatch: () => Promise<void>,
): Promise<number> {
  let [total, weight] = [0, 0];
  const batch: Step[] = [];
  const own: Step[] = [];
  const keep = (steps: Step[]): void => {
    const mayBeWritten = !options.dryRun && (report.refused === 0 || options.skipInvalid);
    if (steps.length > 0 && mayBeWritten) scratch.append(JSON.stringify(steps));
  };

  for await (const verdicts of checkRows(ctx, source, options, scratch)) {
    const invitees = options.invite ? await findInvitees(ctx.runtime, verdicts) : null;
    report.invited += invitees?.size ?? 0;
    for (const verdict of verdicts) {
      tally(report, verdict);
      const { action, changes, user } = verdict;
      const { record } = verdict.source;
      const invites = invitees?.has(verdict) ?? false;
      if (!record || (action !== "create" && action !== "update" && !invites)) continue;
      const setsPassword = action === "create" || changes.includes("password");
      const step = { record, action, setsPassword: setsPassword || undefined, invites: invites || undefined };
      total++;
      // The author's own row goes last, since it may take away the right to write the others.
      (user?.row.id === ctx.actor.account.id ? own : batch).push(step);
      weight += weightOf(verdict, invites);
      if (weight < BATCH_WEIGHT) continue;
      keep(batch.splice(0));
      weight = 0;
    }
    await onBatch();
  }
  keep(batch);
  keep(own);
  return total;
}

export function* batchesOf(scratch: Scratch): Generator<Step[]> {
  for (const text of scratch.texts()) yield JSON.parse(text) as Step[];
}
