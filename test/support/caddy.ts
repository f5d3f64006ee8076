import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { daemonFolder, startDaemon } from "./daemon";

/** Runs a real Caddy on these site blocks, without its admin endpoint or certificates. Gives the function that stops it. */
export async function startCaddy(port: number, sites: string) {
  const folder = daemonFolder("caddy");
  const config = join(folder, "Caddyfile");
  writeFileSync(config, `{\n\tadmin off\n\tauto_https off\n}\n\n${sites}`);
  const env = { ...process.env, HOME: folder, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder };
  return startDaemon("caddy", ["run", "--config", config], { port, folder, env, quiet: true });
}
