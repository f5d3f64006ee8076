import { cookieFor } from "../e2e/support/http-session";
import { apiFixture } from "../test/support/api-client";
import { startServer } from "../test/support/server-process";
import { consolePaths, openPage, residentMb, tour, type Server } from "./support/console-tour";
import type { Measurement } from "./support/measurement";
import { startPeer } from "./support/peers";
import { populated, type Populated } from "./support/populated";
import { usernameOf } from "./support/seed-users";
import { median, roleChanges, signIns, steadily, type Job } from "./support/steadily";
import { sideBySide, wrk, type WrkLoad } from "./support/wrk";

const QUICK = Boolean(process.env.BENCH_QUICK);
const SIZES = QUICK ? [10_000, 100_000] : [10_000, 100_000, 1_000_000];
const PACE = QUICK
  ? { rounds: 1, seconds: 2, warmUpSeconds: 2 }
  : { rounds: 5, seconds: 2, warmUpSeconds: 3 };
const [STARTS, TURNS] = QUICK ? [1, 5] : [3, 21];
const TARGET = { likeSmall: 1.5, search: 3, bare: 0.5, changing: 0.7, megabytes: 350, startMs: 3_000 };
const CHANGES_A_SECOND = 10;

interface Site extends Awaited<ReturnType<typeof apiFixture>> {
  users: number;
  data: Populated;
  server: Server;
  cookie: string;
}

const whole = (value: number): string => Math.round(value).toLocaleString("en");
const inMs = (values: number[]): string => `${values.map((ms) => ms.toFixed(1)).join(" / ")} ms`;

function within(measure: string, values: string, costs: number[], target: number): Measurement {
  const ratio = (costs.at(-1) ?? NaN) / (costs[0] ?? NaN);
  return {
    measure,
    value: `${values} (${ratio.toFixed(2)}×)`,
    target: `within ${target}×`,
    met: ratio <= target,
  };
}

function under(measure: string, values: number[], limit: number, unit: string): Measurement {
  const value = `${values.map(whole).join(" / ")} ${unit}`;
  return { measure, value, target: `under ${whole(limit)} ${unit}`, met: Math.max(...values) < limit };
}

/** The median time of each job. They take turns, and the first turns only warm up. */
async function timed(jobs: Job[], turns: number, warmUp = turns >> 1): Promise<number[]> {
  const times = jobs.map((): number[] => []);
  for (let turn = 0; turn < warmUp + turns; turn++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      await job(turn);
      if (turn >= warmUp) times[index]?.push(performance.now() - start);
    }
  }
  return times.map(median);
}

async function startUp(installations: Populated[]): Promise<Measurement> {
  const times = installations.map((): number[] => []);
  for (let turn = 0; turn < STARTS; turn++) {
    for (const [index, { env }] of installations.entries()) {
      const start = performance.now();
      const server = await startServer(env);
      times[index]?.push(performance.now() - start);
      await server.stop();
    }
  }
  return under("Start to ready", times.map(median), TARGET.startMs, "ms");
}

async function memory(sites: Site[]): Promise<Measurement[]> {
  const resident: number[] = [];
  let took = new Map<string, number>();
  for (const { server, cookie, admin, data } of sites) {
    took = await tour(server, cookie, await consolePaths(admin, data));
    resident.push(residentMb(server));
  }
  const slowest = [...took].sort(([, a], [, b]) => b - a).slice(0, 3);
  return [
    under(`Resident memory after ${took.size} pages and tabs`, resident, TARGET.megabytes, "MB"),
    ...slowest.map(([path, ms]) => ({
      measure: `  slow at first, at the largest size: ${path}`,
      value: `${whole(ms)} ms`,
    })),
  ];
}

async function latencies(sites: Site[]): Promise<Measurement[]> {
  const list = (query: (site: Site, turn: number) => string, total?: (site: Site) => number): Job[] =>
    sites.map((site) => async (turn) => {
      const page = (await site.admin.get(query(site, turn))) as { total: number };
      if (total && page.total !== total(site))
        throw new Error(`${query(site, turn)} has ${page.total} matches.`);
    });
  // From the middle of a family name to the end of the number, which one user has.
  const piece = ({ users }: Site, turn: number): string =>
    `/users?q=${usernameOf((turn * 104_729) % (users - 2_000)).slice(-9)}`;
  const targeted: [string, Job[], number][] = [
    ["Sign-in", sites.map((site) => signIns(site.anonymous)), TARGET.likeSmall],
    [
      "User table's first page",
      sites.map((site) => () => openPage(site.server, site.cookie, "/admin/users")),
      TARGET.likeSmall,
    ],
    [
      "  through the API",
      list(
        () => "/users",
        (site) => site.users,
      ),
      TARGET.likeSmall,
    ],
    ["Substring search that finds one user", list(piece, () => 1), TARGET.search],
  ];
  const rows: Measurement[] = [];
  for (const [measure, jobs, target] of targeted) {
    const times = await timed(jobs, TURNS);
    rows.push(within(measure, inMs(times), times, target));
  }
  const others = [
    "/users?sort=lastSignInAt&order=desc",
    "/users?sort=email",
    "/users?group=unit-1",
    "/users?status=locked",
    "/users?q=qu",
    "/audit",
    "/sessions",
  ];
  for (const path of others)
    rows.push({
      measure: `GET ${path}`,
      value: inMs(
        await timed(
          list(() => path),
          3,
          0,
        ),
      ),
    });
  return rows;
}

function gateLoad({ server, data }: Site): Omit<WrkLoad, "seconds"> {
  return { port: server.port, requests: data.visitors.map((visitor) => visitor.byCookie) };
}

/** A session's first request loads it, which takes milliseconds: a thousand of those would fill whole rounds. */
async function admitVisitors({ server, data }: Site): Promise<void> {
  const waiting = data.visitors.map((visitor) => visitor.byCookie);
  async function admit(): Promise<void> {
    for (let next = waiting.pop(); next; next = waiting.pop())
      await (await server.send(next.path, { headers: next.headers })).arrayBuffer();
  }
  await Promise.all(Array.from({ length: 8 }, admit));
}

async function gate(sites: Site[], largest: Site): Promise<Measurement[]> {
  for (const site of sites) await admitVisitors(site);
  const bare = await startPeer("bare-server.js");
  const loads = Object.fromEntries(sites.map((site) => [site.users, gateLoad(site)]));
  const all = await sideBySide<string>(
    { ...loads, bare: { ...gateLoad(largest), port: bare.port } },
    PACE,
  ).finally(() => bare.stop());
  const rates = sites.map((site) => all[site.users] ?? NaN);
  const ratio = (all[largest.users] ?? NaN) / (all.bare ?? NaN);
  return [
    within(
      "Gate, requests a second",
      rates.map(whole).join(" / "),
      rates.map((rate) => 1 / rate),
      TARGET.likeSmall,
    ),
    {
      measure: "  at the largest size, against a bare Node server",
      value: `${ratio.toFixed(2)}× of ${whole(all.bare ?? NaN)}`,
      target: `at least ${TARGET.bare}×`,
      met: ratio >= TARGET.bare,
    },
  ];
}

async function gateUnderChange(site: Site): Promise<Measurement[]> {
  const [changes, arrivals] = [roleChanges(site.admin), signIns(site.anonymous)];
  const seconds = PACE.seconds + 1;
  let keptUp = true;
  async function rateBeside(jobs: Job[]): Promise<number> {
    const [{ perSecond, failed }, ...counts] = await Promise.all([
      wrk({ ...gateLoad(site), seconds }),
      ...jobs.map((job) => steadily(job, CHANGES_A_SECOND, seconds)),
    ]);
    if (failed > 0) throw new Error(`The gate failed ${failed} requests.`);
    keptUp &&= counts.every((count) => count === CHANGES_A_SECOND * seconds);
    return perSecond;
  }
  // Until each query has been compiled and run often, it costs several times as much.
  await Promise.all(
    [changes, arrivals].map((job) => steadily(job, CHANGES_A_SECOND, 4 * PACE.warmUpSeconds)),
  );
  const mixes = [[], [changes], [changes, arrivals]].map((jobs) => ({ jobs, rates: [] as number[] }));
  for (let round = 0; round < PACE.rounds; round++) {
    for (const { jobs, rates } of mixes) rates.push(await rateBeside(jobs));
  }
  const [quiet = NaN, changing = NaN, both = NaN] = mixes.map(({ rates }) => median(rates));
  return [
    {
      measure: "  with ten role changes a second, against none",
      value: `${(changing / quiet).toFixed(2)}× of ${whole(quiet)}`,
    },
    {
      measure: "  with ten sign-ins a second as well",
      value: `${(both / quiet).toFixed(2)}×${keptUp ? "" : ", and they fell behind"}`,
      target: `at least ${TARGET.changing}×`,
      met: keptUp && both / quiet >= TARGET.changing,
    },
  ];
}

/** Runs on SQLite, or on the PostgreSQL server in TEST_DATABASE_URL. */
export async function measure(): Promise<Measurement[]> {
  const installations: Populated[] = [];
  const servers: Server[] = [];
  try {
    for (const users of SIZES) installations.push(await populated(users));
    const started = await startUp(installations);
    const sites: Site[] = [];
    for (const [index, data] of installations.entries()) {
      const server = await startServer(data.env);
      servers.push(server);
      const cookie = await cookieFor(server.send, "admin");
      sites.push({ users: SIZES[index] ?? 0, data, server, cookie, ...(await apiFixture(server.send)) });
    }
    const largest = sites.reduce((_, site) => site);
    return [
      { measure: "Users", value: SIZES.map(whole).join(" / ") },
      started,
      ...(await memory(sites)),
      ...(await latencies(sites)),
      ...(await gate(sites, largest)),
      ...(await gateUnderChange(largest)),
    ];
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
    for (const installation of installations) await installation.remove();
  }
}
