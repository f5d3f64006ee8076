import { getRequestListener } from "@hono/node-server";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { ERROR_STATUS } from "@/lib/contracts/errors";
import { scheduleJobs } from "@/lib/core/jobs";
import type { Runtime } from "@/lib/core/runtime";
import { clientAddress } from "@/lib/platform/client-address";
import { randomToken, tokensEqual } from "@/lib/platform/tokens";
import { createApi } from "../api/create-api";
import { toFailure } from "../failure";
import { ACCESS_PATH, REQUEST_HEADER, SECRET_HEADER } from "../web/edge-protocol";
import { publishHost, type Host } from "../web/host";
import { answerMiddleware } from "./answer-middleware";
import { drain, listen } from "./listen";
import { sendText } from "./plain-response";
import { setSecurityHeaders } from "./security-headers";
import type { PageHandler } from "./serve-pages";

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

const JOB_CHECK_MS = 15_000;
const API_PATH = /^\/api\/(v1(\/|\?|$)|health(\?|$))/;

function serverFor(runtime: Runtime, handler: Handler): Server {
  // Longer than the idle time of common proxies, so that it is they who close a connection.
  return createServer({ keepAliveTimeout: 75_000 }, (request, response) => {
    handler(request, response).catch((error: unknown) => {
      const { code, message } = toFailure(error, runtime.log);
      sendText(response, ERROR_STATUS[code], message);
    });
  });
}

/** Machine traffic is served here, ahead of Next.js, which is some thirty times slower. */
function publicHandler(runtime: Runtime, pages: PageHandler): Handler {
  const { trustedProxies, url } = runtime.config;
  const addressOf = ({ socket, headers }: Pick<IncomingMessage, "socket" | "headers">): string | null =>
    clientAddress(socket.remoteAddress, headers["x-forwarded-for"]?.toString(), trustedProxies);
  const api = createApi(runtime);
  const serveApi = getRequestListener(
    (request, { incoming }) => api.fetch(request, { address: addressOf(incoming) }),
    {
      // Next.js shares this process, and relies on the real Request and Response.
      overrideGlobalObjects: false,
    },
  );
  return (request, response) => {
    setSecurityHeaders(response, url.startsWith("https:"));
    if (!API_PATH.test(request.url ?? "")) return pages(request, response, addressOf(request));
    response.setHeader("Cache-Control", "no-store");
    return serveApi(request, response);
  };
}

/** Serves the middleware's question, and the requests that Next.js sends itself on behalf of one under way. */
function loopbackHandler({ runtime, requests }: Host, secret: string, pages: PageHandler): Handler {
  return async (request, response) => {
    if (request.url === ACCESS_PATH && tokensEqual(String(request.headers[SECRET_HEADER]), secret)) {
      return answerMiddleware(runtime, request, response);
    }
    const parent = requests.get(String(request.headers[REQUEST_HEADER]));
    return parent ? pages(request, response, parent.address) : sendText(response, 404, "Not found.");
  };
}

/** Starts serving, and gives the function that stops it. */
export async function startServer(runtime: Runtime): Promise<() => Promise<void>> {
  const host: Host = { runtime, requests: new Map() };
  publishHost(host);
  const secret = randomToken();
  const pages: PageHandler = (...args) => pageHandler(...args);

  const loopback = serverFor(runtime, loopbackHandler(host, secret, pages));
  const internalUrl = `http://127.0.0.1:${await listen(loopback, 0, "127.0.0.1")}`;
  Object.assign(process.env, {
    NODE_ENV: "production",
    NEXT_TELEMETRY_DISABLED: "1",
    AUTH_URL: `${runtime.config.url}/api/auth`,
    ROLEGATE_INTERNAL_URL: internalUrl,
    ROLEGATE_INTERNAL_SECRET: secret,
  });
  const pageHandler = await (await import("./serve-pages")).createPageHandler(host);
  // Where Next.js sends its requests to itself. Unset, it would believe the visitor's Host header.
  process.env.__NEXT_PRIVATE_ORIGIN = internalUrl;

  const server = serverFor(runtime, publicHandler(runtime, pages));
  await listen(server, runtime.config.port, runtime.config.host);

  const startDueJobs = scheduleJobs(runtime);
  const timer = setInterval(startDueJobs, JOB_CHECK_MS);
  startDueJobs();
  return async () => {
    clearInterval(timer);
    await drain(server);
    await drain(loopback);
  };
}
