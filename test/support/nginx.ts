import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { daemonFolder, startDaemon } from "./daemon";

/** Runs a real nginx, with its default buffers, on these `server` blocks. Gives the function that stops it. */
export async function startNginx(port: number, servers: string) {
  const folder = daemonFolder("nginx");
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${folder}/${kind};`,
  );
  const config = join(folder, "nginx.conf");
  writeFileSync(
    config,
    `daemon off; pid ${folder}/pid; events {} http { access_log off; ${temporary.join(" ")}\n${servers}\n}`,
  );
  return startDaemon("nginx", ["-e", "stderr", "-p", folder, "-c", config], {
    port,
    folder,
    hasWorkers: true,
  });
}
