import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../shell.js";
import { readCatalogue, updatedCatalogue, writeCatalogue } from "./catalogue.js";
import { readSources } from "./sources.js";

const sources = readSources();
for (const language of readdirSync(join(root, "messages"))) {
  const parts = updatedCatalogue(sources, readCatalogue(language));
  writeCatalogue(language, parts);
  const missing = Object.values(parts)
    .flatMap(Object.values)
    .filter((text) => !text).length;
  console.log(`${language}: ${missing} to translate.`);
}
