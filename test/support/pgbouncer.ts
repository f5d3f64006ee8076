import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "./server-process";
import { untilListening } from "./until-listening";

/** Runs a real PgBouncer for the user in `target`. Its `url` is that of its database `rolegate`. */
export async function startPgBouncer(target: string, configure: (port: number, users: string) => string) {
  const folder = mkdtempSync(join(tmpdir(), "rolegate-pgbouncer-"));
  chmodSync(folder, 0o755);
  const [config, users, port] = [join(folder, "pgbouncer.ini"), join(folder, "users"), await freePort()];
  const url = new URL("/rolegate", target);
  url.port = String(port);
  writeFileSync(users, `"${url.username}" "${url.password}"\n`);
  writeFileSync(config, `${configure(port, users)}\nunix_socket_dir =\nstats_users = ${url.username}\n`);
  // It refuses to run as root.
  const user = process.getuid?.() === 0 ? ["--user", "nobody"] : [];
  const child = spawn("pgbouncer", ["--quiet", ...user, config], {
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: ["ignore", "ignore", "inherit"],
  });
  const exited = once(child, "exit");
  await untilListening(port, child, "PgBouncer");
  return {
    url: url.href,
    async stop() {
      child.kill("SIGKILL");
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
