import type { ServerResponse } from "node:http";

export function sendText(response: ServerResponse, status: number, text: string): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { "Content-Type": "text/plain", "Cache-Control": "no-store" }).end(text);
}
