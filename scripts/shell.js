import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a command in the project's root and exits if it fails. Its output goes to standard error,
 * so that a CLI command which has to build first still prints only its own result.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string | undefined>} [env]
 */
export function run(command, args, env = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32" && command === "npm",
  });
  if (status === 0) return;
  console.error(`\n"${[command, ...args].join(" ")}" failed${error ? `: ${error.message}` : "."}`);
  process.exit(status ?? 1);
}

/**
 * Runs a script from node_modules with this very Node.js.
 * @param {string} script
 * @param {string[]} args
 * @param {Record<string, string | undefined>} [env]
 */
export function runTool(script, args, env) {
  run(process.execPath, [join(root, "node_modules", script), ...args], env);
}
