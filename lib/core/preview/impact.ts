import { setImmediate } from "node:timers/promises";
import type { AccessChange, AccessPreview } from "@/lib/contracts/preview";
import { outlook, type Expression, type Outlook } from "@/lib/policy";
import type { Crowd } from "./crowds";
import { Tally } from "./tally";

const CHANGES_SHOWN = 100;
const RANK: Record<Outlook["verdict"], number> = { deny: 0, depends: 1, allow: 2 };

export type Thing = Pick<AccessChange, "kind" | "app" | "target" | "methods" | "example">;

export class Effect {
  readonly gained = new Tally();
  readonly lost = new Tally();
  readonly uncertain = new Tally();
  readonly dependsOn = new Set<string>();
}

/** Gathers who gains and who loses what, and puts it into the shape of a preview. */
export class Impact {
  private readonly overall = new Effect();
  private readonly changes: { thing: Thing; effect: Effect }[] = [];
  private readonly byExpressions = new Map<string, Effect>();

  count(effect: Effect, side: "gained" | "lost", crowd: Crowd | null, username?: string): void {
    effect[side].add(crowd, username);
    this.overall[side].add(crowd, username);
  }

  add(thing: Thing, effect: Effect): void {
    if (!effect.gained.isEmpty || !effect.lost.isEmpty || !effect.uncertain.isEmpty)
      this.changes.push({ thing, effect });
  }

  /** Adds URLs that `before` decided and `after` will. Each pair of expressions is weighed once, however many share it. */
  async addUrls(
    thing: Thing,
    before: Expression,
    after: Expression,
    crowds: () => readonly (Crowd | null)[],
  ): Promise<void> {
    const key = JSON.stringify([before.text, after.text]);
    let effect = this.byExpressions.get(key);
    if (!effect) {
      effect = new Effect();
      this.byExpressions.set(key, effect);
      const byName = before.references.readsUsername || after.references.readsUsername;
      for (const crowd of crowds()) {
        if (crowd && byName)
          for (const username of crowd.usernames) this.weigh(effect, before, after, crowd, username);
        else this.weigh(effect, before, after, crowd);
      }
      // A large preview must not keep other requests waiting.
      await setImmediate();
    }
    this.add(thing, effect);
  }

  private weigh(
    effect: Effect,
    before: Expression,
    after: Expression,
    crowd: Crowd | null,
    username?: string,
  ): void {
    const was = outlook(before, crowd && crowd.before.subject(username ?? "", crowd.attributes));
    const will = outlook(after, crowd && crowd.after.subject(username ?? "", crowd.attributes));
    const step = RANK[will.verdict] - RANK[was.verdict];
    if (step !== 0) this.count(effect, step > 0 ? "gained" : "lost", crowd, username);
    else if (will.verdict === "depends") effect.uncertain.add(crowd, username);
    for (const answer of [was, will])
      if (answer.verdict === "depends") for (const on of answer.on) effect.dependsOn.add(on);
  }

  preview(rest: Pick<AccessPreview, "partial" | "warnings" | "notes">): AccessPreview {
    return {
      gained: this.overall.gained.people(),
      lost: this.overall.lost.people(),
      changes: this.changes.slice(0, CHANGES_SHOWN).map(({ thing, effect }) => ({
        ...thing,
        gained: effect.gained.people(),
        lost: effect.lost.people(),
        uncertain: effect.uncertain.people(),
        dependsOn: [...effect.dependsOn].sort(),
      })),
      changeTotal: this.changes.length,
      ...rest,
    };
  }
}
