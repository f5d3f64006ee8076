import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, openAsBlob, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { apiFixture } from "../test/support/api-client";
import { sendFile } from "../test/support/import-files";
import { CLI, type Server } from "../test/support/server-process";
import type { Env } from "../test/support/storage";
import { bareInsertMs } from "./support/bare-insert";
import { timed, whole } from "./support/figures";
import { withServer } from "./support/installation";
import type { Measurement } from "./support/measurement";
import { peakMib } from "./support/process-usage";

const USERS = process.env.BENCH_QUICK ? 1_000 : 100_000;
const [ROLES, GROUPS] = [20, 50];
const TARGETS = { timesBare: 5, timesTenfold: 12, waitMs: 1_000, timesMemory: 2 };

type Site = Awaited<ReturnType<typeof apiFixture>> & { env: Env; server: Server };

const seconds = (ms: number): string => `${(ms / 1000).toFixed(2)} s`;

/** The usernames come in no order, as in most files, which is the hard case for the indexes. */
function* lines(count: number): Generator<string> {
  yield "username,name,email,phone,roles,groups,passwordHash\n";
  for (let start = 0; start < count; start += 1_000) {
    yield Array.from({ length: 1_000 }, (_, offset) => {
      const index = start + offset;
      const name = `u${(Math.imul(index, 2654435761) >>> 0).toString(36)}`;
      const hash = `$2b$10$${randomBytes(40).toString("base64").replaceAll("+", ".").slice(0, 53)}`;
      return `${name},User ${index},${name}@example.com,+1 555 ${index},R${index % ROLES},g${index % GROUPS},${hash}\n`;
    }).join("");
  }
}

function withSite<T>(work: (site: Site) => Promise<T>): Promise<T> {
  return withServer(async (server, env) => {
    const api = await apiFixture(server.send);
    for (let index = 0; index < ROLES; index++) await api.admin.post("/roles", { name: `R${index}` });
    for (let index = 0; index < GROUPS; index++) await api.admin.post("/groups", { name: `g${index}` });
    return work({ ...api, env, server });
  });
}

async function byApi({ server, admin }: Site, file: string, count: number): Promise<void> {
  const response = await sendFile(server.send, admin, "/users/import", await openAsBlob(file));
  const report = (await response.json()) as { created?: number };
  if (report.created !== count) throw new Error(`The import failed: ${JSON.stringify(report).slice(0, 500)}`);
}

async function byCli({ env }: Site, file: string): Promise<void> {
  const child = spawn(process.execPath, [CLI, "import", "users", file], {
    env: { ...process.env, ...env },
    stdio: ["ignore", "ignore", "inherit"],
  });
  if ((await once(child, "exit"))[0] !== 0) throw new Error("The command failed.");
}

/** The longest that a gate check, a revocation and a sign-in take while `work` runs. */
async function waitsDuring(site: Site, what: string, work: () => Promise<void>): Promise<Measurement[]> {
  await site.admin.post("/apps", {
    name: "wiki",
    urls: ["https://wiki.example.com"],
    fallback: "authenticated",
  });
  const { id } = await site.addUser("probe");
  const visitor = await site.signIn("probe");
  const original = { "X-Original-URL": "https://wiki.example.com/", "X-Original-Method": "GET" };
  let [running, turn] = [true, 0];
  const probes: Record<string, () => Promise<unknown>> = {
    async "gate check"() {
      const { status } = await visitor.call("GET", "/gate/nginx", undefined, original);
      if (status !== 200) throw new Error(`The gate answered with ${status}.`);
    },
    revocation: () => site.admin.patch(`/users/${id}`, { roles: turn++ % 2 ? [] : ["R0"] }),
    "sign-in": () => site.signIn("probe"),
  };
  const watch = async ([name, probe]: [string, () => Promise<unknown>]): Promise<Measurement> => {
    const times: number[] = [];
    while (running) {
      times.push(await timed(probe));
      await sleep(100);
    }
    const most = Math.max(...times);
    return {
      measure: `Longest ${name} during ${what}`,
      value: `${most.toFixed(0)} ms, of ${times.length}`,
      target: `${TARGETS.waitMs} ms`,
      met: most <= TARGETS.waitMs,
    };
  };
  const [waits, ms] = await Promise.all([
    Promise.all(Object.entries(probes).map(watch)),
    timed(work).finally(() => (running = false)),
  ]);
  return [...waits, { measure: `Time of ${what}, with that traffic`, value: seconds(ms) }];
}

async function measureTenfold(file: string, small: { ms: number; mib: number }): Promise<Measurement[]> {
  await writeFile(file, lines(10 * USERS));
  const { ms, mib } = await withSite(async (site) => ({
    ms: await timed(() => byApi(site, file, 10 * USERS)),
    mib: peakMib(site.server),
  }));
  return [
    {
      measure: `Import of ${whole(10 * USERS)} users`,
      value: `${seconds(ms)} (${(ms / small.ms).toFixed(1)} times)`,
      target: `${TARGETS.timesTenfold} times ${whole(USERS)}`,
      met: ms <= TARGETS.timesTenfold * small.ms,
    },
    {
      measure: `Server's peak memory, at ${whole(USERS)} and ${whole(10 * USERS)}`,
      value: Number.isNaN(mib)
        ? "measured on Linux only"
        : `${small.mib.toFixed(0)} MiB, ${mib.toFixed(0)} MiB`,
      ...(!Number.isNaN(mib) && { target: "under twice", met: mib < TARGETS.timesMemory * small.mib }),
    },
  ];
}

/** Runs on SQLite, or on the PostgreSQL server in TEST_DATABASE_URL. BENCH_QUICK=1 only tries every step, on too few users to meet the targets. */
export async function measure(): Promise<Measurement[]> {
  const folder = mkdtempSync(join(tmpdir(), "rolegate-bench-"));
  const file = join(folder, "users.csv");
  try {
    await writeFile(file, lines(USERS));
    const small = await withSite(async (site) => ({
      ms: await timed(() => byApi(site, file, USERS)),
      mib: peakMib(site.server),
      bareMs: await withSite((empty) => bareInsertMs(site.env, empty.env)),
    }));
    return [
      {
        measure: `The driver alone inserts the rows of ${whole(USERS)} users`,
        value: seconds(small.bareMs),
      },
      {
        measure: `Import of ${whole(USERS)} users with hashes, upload included`,
        value: `${seconds(small.ms)} (${(small.ms / small.bareMs).toFixed(1)} times)`,
        target: `${TARGETS.timesBare} times the driver`,
        met: small.ms <= TARGETS.timesBare * small.bareMs,
      },
      ...(await withSite((site) => waitsDuring(site, "an import over REST", () => byApi(site, file, USERS)))),
      ...(await withSite((site) => waitsDuring(site, "an import by the command", () => byCli(site, file)))),
      ...(await measureTenfold(file, small)),
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
