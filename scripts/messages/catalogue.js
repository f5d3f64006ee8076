import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { root } from "../shell.js";
import { browserFiles, nodesIn } from "./sources.js";

/** @typedef {Record<string, Record<string, string>>} Parts */

const PARTS = ["entry", "console", "server"];
/** These routes' layouts send the console's part. */
const CONSOLE_ROUTES = /^app\/(admin|account)\//;

/** @param {ts.Node} node */
export function isMarked({ parent }) {
  return ts.isCallExpression(parent) && /^(t|tx|msg)$/.test(parent.expression.getText());
}

/**
 * Each marked text, with the files that use it.
 * @param {Map<string, ts.SourceFile>} sources
 */
function markedTexts(sources) {
  /** @type {Map<string, string[]>} */
  const texts = new Map();
  for (const [path, source] of sources) {
    for (const node of nodesIn(source)) {
      if (ts.isStringLiteralLike(node) && isMarked(node))
        texts.set(node.text, [...(texts.get(node.text) ?? []), path]);
    }
  }
  return texts;
}

/**
 * @param {string} language
 * @returns {Parts}
 */
export function readCatalogue(language) {
  return Object.fromEntries(
    PARTS.map((part) => [
      part,
      JSON.parse(readFileSync(join(root, "messages", language, `${part}.json`), "utf8")),
    ]),
  );
}

/**
 * @param {string} language
 * @param {Parts} parts
 */
export function writeCatalogue(language, parts) {
  for (const part of PARTS)
    writeFileSync(
      join(root, "messages", language, `${part}.json`),
      `${JSON.stringify(parts[part], null, 2)}\n`,
    );
}

/**
 * The catalogue as the sources need it: each text in its part, new ones empty, and unused ones gone.
 * @param {Map<string, ts.SourceFile>} sources
 * @param {Parts} stored
 */
export function updatedCatalogue(sources, stored) {
  const known = new Map(Object.values(stored).flatMap(Object.entries));
  const entry = browserFiles(sources, (path) => !CONSOLE_ROUTES.test(path));
  const signedIn = browserFiles(sources, (path) => CONSOLE_ROUTES.test(path));
  const placed = [...markedTexts(sources)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([text, paths]) => {
      const isIn = (/** @type {Set<string>} */ files) => paths.some((path) => files.has(path));
      return { text, part: isIn(entry) ? "entry" : isIn(signedIn) ? "console" : "server" };
    });
  return Object.fromEntries(
    PARTS.map((name) => [
      name,
      Object.fromEntries(
        placed.filter(({ part }) => part === name).map(({ text }) => [text, known.get(text) ?? ""]),
      ),
    ]),
  );
}
