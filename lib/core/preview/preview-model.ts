import type { AccessPreview } from "@/lib/contracts/preview";
import { reachableAreas, roleKey, type References } from "@/lib/policy";
import type { AccessModel } from "../access/model";
import { reachOf } from "../access/reach";
import type { ActorContext } from "../operation";
import { loadCrowds, type Crowd } from "./crowds";
import { Effect, Impact } from "./impact";

type Kind = "role" | "permission";

/** The roles (by `roleKey`) or permissions that someone gains or loses, and who does. */
type Moves = Map<string, { name: string; effect: Effect; crowds: Crowd[] }>;

function isUntouched({ before, after }: Crowd): boolean {
  return (
    before.nodes.length === after.nodes.length &&
    before.nodes.every((role, index) => role === after.nodes[index])
  );
}

function findMoves(impact: Impact, crowds: readonly Crowd[], kind: Kind): Moves {
  const moves: Moves = new Map();
  const note = (
    crowd: Crowd,
    side: "gained" | "lost",
    has: ReadonlySet<string>,
    other: ReadonlySet<string>,
  ): void => {
    for (const name of has) {
      if (other.has(name)) continue;
      const key = kind === "role" ? roleKey(name) : name;
      const move = moves.get(key) ?? { name, effect: new Effect(), crowds: [] };
      moves.set(key, move);
      move.crowds.push(crowd);
      impact.count(move.effect, side, crowd);
    }
  };
  for (const crowd of crowds) {
    const [was, will] =
      kind === "role"
        ? [crowd.before.roles, crowd.after.roles]
        : [crowd.before.permissions, crowd.after.permissions];
    note(crowd, "gained", will, was);
    note(crowd, "lost", was, will);
  }
  return moves;
}

/** Who gains and loses which URLs, roles and permissions if roles and groups become as in `after`. */
export async function previewModel(
  ctx: ActorContext,
  after: AccessModel,
  notes: string[],
): Promise<AccessPreview> {
  const { model, apps } = ctx.actor.snapshot;
  const reach = reachOf(ctx.actor, "console.user:read");
  const attributes = new Set([...apps.values()].flatMap((app) => [...app.policy.references.attributes]));
  const crowds = (await loadCrowds(ctx, reach, model, after, attributes)).filter(
    (crowd) => !isUntouched(crowd),
  );

  const impact = new Impact();
  const moves = {
    role: findMoves(impact, crowds, "role"),
    permission: findMoves(impact, crowds, "permission"),
  };
  // An administrator passes the test for a retired permission too, which no list of permissions shows.
  const crowned = crowds.filter((crowd) => crowd.before.administrator !== crowd.after.administrator);
  const concerned = ({ roles, permissions }: References): Crowd[] => [
    ...new Set([
      ...[...roles].flatMap((key) => moves.role.get(key)?.crowds ?? []),
      ...[...permissions].flatMap((key) => moves.permission.get(key)?.crowds ?? crowned),
    ]),
  ];

  for (const app of crowds.length > 0 ? apps.values() : []) {
    for (const { pattern, methods, example, expression } of reachableAreas(app.policy)) {
      const thing = { kind: "url" as const, app: app.name, target: pattern, methods: [...methods], example };
      await impact.addUrls(thing, expression, expression, () => concerned(expression.references));
    }
  }
  for (const kind of ["role", "permission"] as const) {
    for (const { name, effect } of moves[kind].values()) {
      impact.add({ kind, app: null, target: name, methods: [], example: null }, effect);
    }
  }
  return impact.preview({ partial: !reach.everyone, warnings: [], notes });
}
