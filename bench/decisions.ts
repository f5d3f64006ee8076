import { newEnforcer, newModelFromString, type Enforcer } from "casbin";
import { compilePolicy, type AccessRequest, type HttpMethod, type Rule, type Subject } from "@/lib/policy";
import { median, whole } from "./support/figures";
import type { Measurement } from "./support/measurement";

const FEW = 100;
const MANY = 10_000;
const ROLES = 50;
const REQUESTS = 20_000;
const ROUNDS = 31;
const CASBIN_REQUESTS = 200;

const CASBIN_MODEL = `
[request_definition]
r = sub, obj, act
[policy_definition]
p = sub, obj, act
[role_definition]
g = _, _
[policy_effect]
e = some(where (p.eft == allow))
[matchers]
m = g(r.sub, p.sub) && r.act == p.act && keyMatch2(r.obj, p.obj)
`;

interface Route {
  readonly rule: Rule;
  readonly role: string;
  readonly method: HttpMethod;
  /** The same pattern as casbin writes it. */
  readonly keyMatch: string;
  readonly path: (id: number) => string;
}

/** No two routes overlap, so "first match" and casbin's "any match" must give the same answers. */
function route(index: number): Route {
  const base = `/api/service${index % 20}/resource${String(index).padStart(5, "0")}`;
  const shapes: [string, string, Route["path"]][] = [
    [`${base}/**`, `${base}/*`, (id) => `${base}/files/${id}`],
    [`${base}/{id}`, `${base}/:id`, (id) => `${base}/${id}`],
    [`${base}/*/history`, `${base}/:id/history`, (id) => `${base}/${id}/history`],
    [`${base}/summary`, `${base}/summary`, (id) => `${base}/summary?page=${id}`],
  ];
  const [pattern, keyMatch, path] = shapes[Math.floor(index / 20) % shapes.length] as (typeof shapes)[number];
  const role = `role${index % ROLES}`;
  const method = index % 3 === 0 ? "POST" : "GET";
  return { rule: { pattern, methods: [method], access: `hasRole('${role}')` }, role, method, keyMatch, path };
}

const subject: Subject = {
  username: "reader",
  roles: new Set(Array.from({ length: ROLES / 2 }, (_, index) => `role${index * 2}`)),
  permissions: new Set(),
  allPermissions: false,
  attributes: {},
  remembered: false,
};

interface Workload {
  readonly routes: readonly Route[];
  readonly requests: readonly AccessRequest[];
  readonly allows: (request: AccessRequest) => boolean;
}

/** A prime stride visits every rule in scattered order. One request in eleven matches no rule. */
function workload(size: number): Workload {
  const routes = Array.from({ length: size }, (_, index) => route(index));
  const policy = compilePolicy({
    rules: routes.map(({ rule }) => rule),
    fallback: "denyAll",
    ignoreCase: false,
  });
  const requests = Array.from({ length: REQUESTS }, (_, id) => {
    const { path, method } = route(((id * 7_919) % size) + (id % 11 === 0 ? MANY : 0));
    return { path: path(id), method };
  });
  // Through JSON, so that the paths are flat strings, as they are when read from a socket.
  const received = JSON.parse(JSON.stringify(requests)) as AccessRequest[];
  return { routes, requests: received, allows: (request) => policy.decide(request, subject).allowed };
}

function microsecondsEach(requests: readonly AccessRequest[], allows: Workload["allows"]): number {
  const start = performance.now();
  const allowed = requests.filter(allows).length;
  const elapsed = performance.now() - start;
  if (allowed === 0 || allowed === requests.length) throw new Error("The requests must get both answers.");
  return (elapsed * 1_000) / requests.length;
}

async function casbinFor(routes: readonly Route[]): Promise<Enforcer> {
  const enforcer = await newEnforcer(newModelFromString(CASBIN_MODEL));
  await enforcer.addPolicies(routes.map(({ role, keyMatch, method }) => [role, keyMatch, method]));
  await enforcer.addGroupingPolicies([...subject.roles].map((role) => [subject.username, role]));
  return enforcer;
}

/** Checks every answer against ours first, which also warms casbin up. */
async function timeCasbin({ routes, requests, allows }: Workload): Promise<number> {
  const enforcer = await casbinFor(routes);
  const theirs = ({ path, method }: AccessRequest): boolean =>
    enforcer.enforceSync(subject.username, path.split("?")[0], method);
  const sample = requests.slice(0, CASBIN_REQUESTS);
  const disputed = sample.find((request) => theirs(request) !== allows(request));
  if (disputed) throw new Error(`node-casbin answers ${disputed.method} ${disputed.path} differently.`);
  return microsecondsEach(sample, theirs);
}

export async function measure(): Promise<Measurement[]> {
  const [few, many] = [workload(FEW), workload(MANY)];
  // The two sizes take turns, so that a busy moment on the machine slows both.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    few: microsecondsEach(few.requests, few.allows),
    many: microsecondsEach(many.requests, many.allows),
  }));
  const amongFew = median(rounds.map((round) => round.few));
  const amongMany = median(rounds.map((round) => round.many));
  const casbin = await timeCasbin(many);
  const [growth, lead] = [amongMany / amongFew, casbin / amongMany];
  return [
    { measure: "URL decision among 100 rules", value: `${amongFew.toFixed(2)} µs` },
    { measure: "URL decision among 10,000 rules", value: `${amongMany.toFixed(2)} µs` },
    {
      measure: "10,000 rules against 100",
      value: `${growth.toFixed(2)}×`,
      target: "at most 2×",
      met: growth <= 2,
    },
    { measure: "node-casbin among the same 10,000 rules", value: `${(casbin / 1_000).toFixed(2)} ms` },
    {
      measure: "Faster than node-casbin",
      value: `${whole(lead)}×`,
      target: "at least 1,000×",
      met: lead >= 1_000,
    },
  ];
}
