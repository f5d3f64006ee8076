import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { untilListening } from "./until-listening";

/** Runs a real Caddy on these site blocks, without its admin endpoint or certificates. Gives the function that stops it. */
export async function startCaddy(port: number, sites: string) {
  const folder = mkdtempSync(join(tmpdir(), "rolegate-caddy-"));
  const config = join(folder, "Caddyfile");
  writeFileSync(config, `{\n\tadmin off\n\tauto_https off\n}\n\n${sites}`);
  const env = { ...process.env, HOME: folder, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder };
  const child = spawn("caddy", ["run", "--config", config], { env, stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(child, "exit");
  let output = "";
  child.stderr.on("data", (chunk) => (output += chunk));
  await untilListening(port, child, "Caddy").catch((error) => {
    throw new Error(`${error.message}\n${output}`);
  });
  return async () => {
    child.kill("SIGKILL");
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };
}
