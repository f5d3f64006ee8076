import { Agent, request, type OutgoingHttpHeaders } from "node:http";

const TIMEOUT_MS = 60_000;

/** `status` is 0 when no answer came. */
export interface Answer {
  status: number;
  ms: number;
}

export interface Client {
  get(path: string, token?: string): Promise<Answer>;
  post(path: string, body: object): Promise<Answer>;
  close(): void;
}

/** Lighter than `fetch`, which matters when the client shares its cores with the server. */
export function loopbackClient(port: string): Client {
  const agent = new Agent({ keepAlive: true });
  const send = (method: string, path: string, headers: OutgoingHttpHeaders, body?: string): Promise<Answer> =>
    new Promise((resolve) => {
      const start = performance.now();
      const finish = (status = 0): void => resolve({ status, ms: performance.now() - start });
      const outgoing = request({
        host: "127.0.0.1",
        port,
        agent,
        method,
        path,
        headers,
        timeout: TIMEOUT_MS,
      });
      outgoing
        .on("response", (response) => response.resume().on("close", () => finish(response.statusCode)))
        .on("timeout", () => outgoing.destroy())
        .on("error", () => finish())
        .end(body);
    });
  return {
    get: (path, token) => send("GET", path, token ? { Authorization: `Bearer ${token}` } : {}),
    post: (path, body) => send("POST", path, { "Content-Type": "application/json" }, JSON.stringify(body)),
    close: () => agent.destroy(),
  };
}

/** How many jobs finish a second when each caller starts its next as soon as its last is done. */
export async function perSecond(
  job: () => Promise<unknown>,
  callers: number,
  seconds: number,
): Promise<number> {
  const start = performance.now();
  let done = 0;
  const keepCalling = async (): Promise<void> => {
    for (; performance.now() - start < seconds * 1000; done++) await job();
  };
  await Promise.all(Array.from({ length: callers }, keepCalling));
  return (1000 * done) / (performance.now() - start);
}
