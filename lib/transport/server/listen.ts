import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { codeOf, messageOf } from "@/lib/platform/error-parts";
import { StartupError } from "@/lib/platform/startup-error";

const GRACE_MS = 10_000;

/** Gives the port that was bound. */
export async function listen(server: Server, port: number, host: string): Promise<number> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    if (codeOf(error) === "EADDRINUSE")
      throw new StartupError(`Port ${port} on ${host} is taken. Set PORT to a free one.`);
    throw new StartupError(
      `Cannot listen on ${host}, port ${port}: ${messageOf(error)}. Check ROLEGATE_HOST and PORT.`,
    );
  }
  return (server.address() as AddressInfo).port;
}

/** Lets the requests in flight finish, within a grace period. */
export async function drain(server: Server): Promise<void> {
  const idle = setInterval(() => server.closeIdleConnections(), 100);
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(idle);
  clearTimeout(deadline);
}
