import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { daemonFolder, startDaemon } from "./daemon";

const MODULES = ["mpm_event", "authn_core", "authz_core", "authz_user", "dir", "auth_openidc"];

/** Runs Debian's Apache with mod_auth_openidc on these directives, serving `pages`. Gives the function that stops it. */
export async function startApache(port: number, directives: string, pages: Record<string, string>) {
  const folder = daemonFolder("apache");
  for (const [path, text] of Object.entries(pages)) {
    const file = join(folder, "site", path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `<!doctype html><link rel="icon" href="data:,">${text}`);
  }
  const config = join(folder, "apache.conf");
  writeFileSync(
    config,
    `${MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join("\n")}
    ServerName 127.0.0.1
    Listen 127.0.0.1:${port}
    User #65534
    Group #65534
    PidFile pid
    DefaultRuntimeDir .
    ErrorLog "|/bin/grep --line-buffered -v :notice]"
    LogLevel error
    DocumentRoot site
    <Directory ${folder}/site>
      ForceType text/html
    </Directory>
    ${directives}`,
  );
  const args = ["-d", folder, "-f", config, "-DFOREGROUND"];
  // Detached, because on stopping Apache signals its whole process group.
  return startDaemon("apache2", args, { port, folder, hasWorkers: true, detached: true });
}
