import ts from "typescript";
import { expect, test } from "vitest";
import { bareTexts } from "../../scripts/messages/bare-text.js";
import { readCatalogue, updatedCatalogue } from "../../scripts/messages/catalogue.js";
import { readSources } from "../../scripts/messages/sources.js";
import { LANGUAGES } from "./languages";

const sources = readSources();
const TRANSLATED = Object.keys(LANGUAGES).filter((language) => language !== "en");
const placeholders = (text) => [...new Set(text.match(/\{\w+\}|<\/?\w+>/g))].sort().join();
const parsed = (code) => ts.createSourceFile("app/sample.tsx", code, ts.ScriptTarget.Latest, true);

test.for(TRANSLATED)("%s has every text of the source, and no other (npm run messages)", (language) => {
  const stored = readCatalogue(language);
  expect(stored).toEqual(updatedCatalogue(sources, stored));
});

test.for(TRANSLATED)("%s translates each text, with the same placeholders", (language) => {
  const entries = Object.values(readCatalogue(language)).flatMap(Object.entries);
  expect(entries.length).toBeGreaterThan(0);
  expect(entries.filter(([english, text]) => !text || placeholders(text) !== placeholders(english))).toEqual(
    [],
  );
});

test("no text for people is left unmarked", () => {
  const found = [...sources].flatMap(([path, source]) =>
    bareTexts(source).map(({ node, line }) => `${path}:${line} ${node.getText().trim()}`),
  );
  expect(found).toEqual([]);
});

test("an unmarked text is noticed, and a new marked one lacks its translation", () => {
  const page = parsed(
    'const a = <p className="flex gap-2" title="Save it">Hello {t("Marked text")} {`No ${a} here.`}</p>;',
  );
  expect(bareTexts(page).map(({ node }) => node.getText().trim())).toEqual([
    '"Save it"',
    "Hello",
    "`No ${a} here.`",
  ]);
  expect(updatedCatalogue(new Map([["app/sample.tsx", page]]), {}).server).toEqual({ "Marked text": "" });
});
