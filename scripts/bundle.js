import { build } from "esbuild";
import { fileURLToPath } from "node:url";

/** @param {Record<string, string>} entryPoints */
async function bundle(entryPoints) {
  await build({
    entryPoints,
    absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
    outdir: "dist",
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
    splitting: true,
    chunkNames: "chunk-[hash]",
    logLevel: "warning",
  });
}

export function bundleWorkers() {
  return bundle({ "password-worker": "lib/core/passwords/worker.ts" });
}

export function bundleServer() {
  return bundle({ cli: "lib/transport/cli/main.ts" });
}
