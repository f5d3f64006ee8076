import { text } from "node:stream/consumers";
import { serveOnLoopback } from "./loopback";

export const PAGE = { accept: "text/html,application/xhtml+xml" };

/** An application that knows nothing of Rolegate, and answers with what it was sent. */
export function startEchoApp() {
  return serveOnLoopback(async (incoming, response) => {
    const { method, url, headers } = incoming;
    const body = await text(incoming);
    response.setHeader("Content-Type", "text/plain").end(JSON.stringify({ method, url, headers, body }));
  });
}
