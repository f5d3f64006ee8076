import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { startServer, type Server } from "../../test/support/server-process";
import type { Env } from "../../test/support/storage";

const FOLDER = join(import.meta.dirname, "../peers");

export type Peer = Pick<Server, "port">;

/** They are no dependency of the project, so they are installed when a benchmark first needs them. */
export function installPeers(): void {
  if (existsSync(join(FOLDER, "node_modules/.package-lock.json"))) return;
  execFileSync("npm", ["install", "--no-audit", "--no-fund"], { cwd: FOLDER, stdio: ["ignore", 2, 2] });
}

/** Runs a server of bench/peers on a free port for the length of `work`. */
export async function withPeer<T>(file: string, env: Env, work: (peer: Peer) => Promise<T>): Promise<T> {
  const command = [process.execPath, join(FOLDER, file)];
  const peer = await startServer({ NODE_ENV: "production", ...env }, { command, ready: "Ready" });
  return work(peer).finally(() => peer.stop());
}
