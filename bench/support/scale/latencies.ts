import { openPage } from "../console-tour";
import { median, timed } from "../figures";
import type { Measurement } from "../measurement";
import { usernameOf } from "../seed-users";
import { signIns, type Job } from "../steadily";
import { QUICK, TARGET, within, type Site } from "./site";

const TURNS = QUICK ? 5 : 21;

const inMs = (values: number[]): string => `${values.map((ms) => ms.toFixed(1)).join(" / ")} ms`;

/** The median time of each job. They take turns, and the first turns only warm up. */
async function medianTimes(jobs: Job[], turns: number, warmUp = turns >> 1): Promise<number[]> {
  const times = jobs.map((): number[] => []);
  for (let turn = 0; turn < warmUp + turns; turn++) {
    for (const [index, job] of jobs.entries()) {
      const ms = await timed(() => job(turn));
      if (turn >= warmUp) times[index]?.push(ms);
    }
  }
  return times.map(median);
}

export async function latencies(sites: Site[]): Promise<Measurement[]> {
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
    const times = await medianTimes(jobs, TURNS);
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
        await medianTimes(
          list(() => path),
          3,
          0,
        ),
      ),
    });
  return rows;
}
