import { build } from "esbuild";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import openapiTS, { astToString } from "openapi-typescript";
import { root, runTool } from "./shell.js";

const OUT = join(root, "dist/client");
const BUNDLE = /** @type {const} */ ({
  absWorkingDir: root,
  bundle: true,
  packages: "external",
  format: "esm",
  target: "es2022",
  logLevel: "warning",
});

/** The REST client's types, from the very document that the server publishes. */
async function generateApiTypes() {
  const outfile = join(root, "dist/openapi-document.js");
  await build({ ...BUNDLE, platform: "node", entryPoints: ["lib/transport/api/openapi.ts"], outfile });
  const { openApiDocument } = await import(pathToFileURL(outfile).href);
  rmSync(outfile);
  const document = JSON.stringify(openApiDocument("http://localhost:3000"));
  const folder = join(root, "lib/client/generated");
  mkdirSync(folder, { recursive: true });
  // A field with a default may be left out of a request.
  writeFileSync(
    join(folder, "api.ts"),
    astToString(await openapiTS(document, { defaultNonNullable: false })),
  );
}

/** Builds `rolegate/client`: one file that runs wherever `fetch` does, and its types. */
export async function buildClient() {
  rmSync(OUT, { recursive: true, force: true });
  await generateApiTypes();
  await build({ ...BUNDLE, platform: "neutral", entryPoints: ["lib/client/index.ts"], outdir: OUT });
  runTool("typescript/bin/tsc", ["--project", "lib/client/tsconfig.build.json"]);
  // The declarations import each other without extensions, which "nodenext" takes only in CommonJS.
  writeFileSync(join(OUT, "types/package.json"), '{ "type": "commonjs" }\n');
}
