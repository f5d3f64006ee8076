import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { root } from "../shell.js";

/** Every source file, parsed, by its path from the project's root. */
export function readSources() {
  const paths = ["app", "components", "lib"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((file) =>
      posix.join(folder, file.replaceAll("\\", "/")),
    ),
  );
  return new Map(
    paths
      .filter((path) => /\.tsx?$/.test(path) && !/\.test\.tsx?$|\/generated\//.test(path))
      .sort()
      .map((path) => [
        path,
        ts.createSourceFile(path, readFileSync(join(root, path), "utf8"), ts.ScriptTarget.Latest, true),
      ]),
  );
}

/**
 * @param {ts.Node} node
 * @returns {Generator<ts.Node>}
 */
export function* nodesIn(node) {
  yield node;
  /** @type {ts.Node[]} */
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* nodesIn(child);
}

/**
 * The project's files that this one loads.
 * @param {ts.SourceFile} source
 */
function importsOf(source) {
  const code = source.text.replace(/^(import|export) type [^;]+;/gm, "");
  return ts.preProcessFile(code).importedFiles.flatMap(({ fileName: name }) => {
    const base = name.startsWith("@/") ? name.slice(2) : posix.join(posix.dirname(source.fileName), name);
    if (!/^(\.|@\/)/.test(name)) return [];
    return [".ts", ".tsx", "/index.ts"]
      .map((end) => base + end)
      .filter((path) => existsSync(join(root, path)));
  });
}

/**
 * The files that reach a browser with these routes.
 * @param {Map<string, ts.SourceFile>} sources
 * @param {(path: string) => boolean} isRoute
 */
export function browserFiles(sources, isRoute) {
  /** @type {Record<"server" | "browser", Set<string>>} */
  const seen = { server: new Set(), browser: new Set() };
  /** @type {(path: string, side: "server" | "browser") => void} */
  const visit = (path, side) => {
    const source = sources.get(path);
    if (!source || source.text.startsWith('"use server"')) return;
    const here = source.text.startsWith('"use client"') ? "browser" : side;
    if (seen[here].has(path)) return;
    seen[here].add(path);
    for (const next of importsOf(source)) visit(next, here);
  };
  for (const path of sources.keys()) {
    if (/^app\/(.*\/)?(page|layout|not-found|error|global-error)\.tsx$/.test(path) && isRoute(path))
      visit(path, "server");
  }
  return seen.browser;
}
