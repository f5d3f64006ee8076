import { median, whole } from "../figures";
import type { Measurement } from "../measurement";
import { withPeer } from "../peers";
import { roleChanges, signIns, steadily, type Job } from "../steadily";
import { sideBySide, wrk, type WrkLoad } from "../wrk";
import { QUICK, TARGET, within, type Site } from "./site";

const PACE = QUICK
  ? { rounds: 1, seconds: 2, warmUpSeconds: 2 }
  : { rounds: 5, seconds: 2, warmUpSeconds: 3 };
const CHANGES_A_SECOND = 10;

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

export async function gate(sites: Site[], largest: Site): Promise<Measurement[]> {
  for (const site of sites) await admitVisitors(site);

  const loads = Object.fromEntries(sites.map((site) => [site.users, gateLoad(site)]));
  const all = await withPeer("bare-server.js", {}, ({ port }) =>
    sideBySide<string>({ ...loads, bare: { ...gateLoad(largest), port } }, PACE),
  );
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

export async function gateUnderChange(site: Site): Promise<Measurement[]> {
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
