import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../test/support/server-process";

const FOLDER = join(import.meta.dirname, "../peers");

export interface Peer {
  port: number;
  stop(): Promise<void>;
}

/** They are no dependency of the project, so they are installed when a benchmark first needs them. */
export function installPeers(): void {
  if (existsSync(join(FOLDER, "node_modules/.package-lock.json"))) return;
  execFileSync("npm", ["install", "--no-audit", "--no-fund"], { cwd: FOLDER, stdio: ["ignore", 2, 2] });
}

/** Runs a server of bench/peers on a free port, and waits until it prints "Ready". */
export async function startPeer(file: string, env: Record<string, string> = {}): Promise<Peer> {
  const port = await freePort();
  const child = spawn(process.execPath, [join(FOLDER, file)], {
    env: { ...process.env, NODE_ENV: "production", PORT: String(port), ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  await new Promise<void>((resolve, reject) => {
    child.stdout.on("data", (chunk: Buffer) => chunk.includes("Ready") && resolve());
    exited.then(() => reject(new Error(`${file} did not start.`)), reject);
  });
  return {
    port,
    async stop() {
      child.kill();
      await exited;
    },
  };
}
