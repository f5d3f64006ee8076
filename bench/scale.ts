import { cookieFor } from "../e2e/support/http-session";
import { apiFixture } from "../test/support/api-client";
import { startServer, type Server } from "../test/support/server-process";
import { whole } from "./support/figures";
import type { Measurement } from "./support/measurement";
import { populated, type Populated } from "./support/populated";
import { memory, startUp } from "./support/scale/footprint";
import { gate, gateUnderChange } from "./support/scale/gate-rates";
import { latencies } from "./support/scale/latencies";
import { QUICK, type Site } from "./support/scale/site";

const SIZES = QUICK ? [10_000, 100_000] : [10_000, 100_000, 1_000_000];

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
