import { decodeProtectedHeader } from "jose";
import { apiFixture, PASSWORD } from "../test/support/api-client";
import { startServer } from "../test/support/server-process";
import { emptyStorage } from "../test/support/storage";
import type { Measurement } from "./support/measurement";
import { startPeer } from "./support/peers";
import { sideBySide, type WrkLoad } from "./support/wrk";

const PACE = process.env.BENCH_QUICK
  ? { rounds: 1, seconds: 2, warmUpSeconds: 2 }
  : { rounds: 5, seconds: 3, warmUpSeconds: 5 };
const TARGET = 0.7;
const PERMISSIONS = 20;
const PEER_SECRET = "secret-for-this-benchmark";

type Format = "jwt" | "opaque";
type Server = Awaited<ReturnType<typeof startServer>>;

/** Checks first that the answer is a token of the format that is to be measured. */
async function loadOn(
  port: number | string,
  format: Format,
  secret: string,
): Promise<Omit<WrkLoad, "seconds">> {
  const headers = {
    Authorization: `Basic ${btoa(`${format}:${secret}`)}`,
    "Content-Type": "application/x-www-form-urlencoded",
  };
  const request = { method: "POST", headers, body: "grant_type=client_credentials&scope=read" };
  const answer = await fetch(`http://127.0.0.1:${port}/oauth/token`, request);
  const { access_token: token } = (await answer.json()) as { access_token?: string };
  const found = token?.includes(".") ? decodeProtectedHeader(token).alg : token && "opaque";
  if (found !== (format === "jwt" ? "RS256" : "opaque"))
    throw new Error(`Port ${port} gave no ${format} token.`);
  return { port, requests: [{ path: "/oauth/token", ...request }] };
}

async function compare(server: Server, peerPort: number): Promise<Measurement[]> {
  const { admin } = await apiFixture(server.send);
  const permissions = Array.from({ length: PERMISSIONS }, (_, index) => `order${index}:read`);
  for (const key of permissions) await admin.post("/permissions", { key });
  await admin.post("/roles", { name: "SERVICE", permissions });
  await admin.post("/apps", { name: "orders" });
  const ours = async (format: Format): Promise<Omit<WrkLoad, "seconds">> => {
    const { clientSecret } = (await admin.post("/clients", {
      ...{ clientId: format, tokenFormat: format, grantTypes: ["client_credentials"] },
      ...{ scopes: ["read", "write"], roles: ["SERVICE"], apps: ["orders"] },
    })) as { clientSecret: string };
    return loadOn(server.port, format, clientSecret);
  };
  // Once Next.js has served a page, every promise in the process costs more, as it would in real use.
  await (await server.send("/login")).text();

  const rates = await sideBySide(
    {
      aloneJwt: await loadOn(peerPort, "jwt", PEER_SECRET),
      jwt: await ours("jwt"),
      aloneOpaque: await loadOn(peerPort, "opaque", PEER_SECRET),
      opaque: await ours("opaque"),
    },
    PACE,
  );
  const perSecond = (rate: number): string => Math.round(rate).toLocaleString("en");
  const against = (rate: number, alone: number): string =>
    `${perSecond(rate)} (${(rate / alone).toFixed(2)}×)`;
  return [
    { measure: "oidc-provider alone, RS256 JWTs a second", value: perSecond(rates.aloneJwt) },
    {
      measure: "Client credentials, RS256 JWTs a second",
      value: against(rates.jwt, rates.aloneJwt),
      target: `at least ${TARGET}×`,
      met: rates.jwt >= TARGET * rates.aloneJwt,
    },
    {
      measure: "oidc-provider alone, opaque tokens a second, in memory",
      value: perSecond(rates.aloneOpaque),
    },
    {
      measure: "Client credentials, opaque tokens a second, committed",
      value: against(rates.opaque, rates.aloneOpaque),
    },
  ];
}

/** Runs on SQLite, or on the PostgreSQL server in TEST_DATABASE_URL. */
export async function measure(): Promise<Measurement[]> {
  const storage = await emptyStorage();
  const peer = await startPeer("oidc-provider-server.js", { CLIENT_SECRET: PEER_SECRET });
  try {
    const server = await startServer({ ...storage.env, ROLEGATE_ADMIN_PASSWORD: PASSWORD });
    return await compare(server, peer.port).finally(() => server.stop());
  } finally {
    await peer.stop();
    await storage.remove();
  }
}
