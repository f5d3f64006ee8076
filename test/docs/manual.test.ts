import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const DOCS = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const PAGES = ["README.md", "CONTRIBUTING.md", "SECURITY.md", ...DOCS];

const prose = (page: string) => readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");

const anchors = (page: string) =>
  [...prose(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const links = (page: string) =>
  [...prose(page).matchAll(/\]\(([^)\s]+)\)|^\[.+\]: (\S+)$/gm)]
    .map(([, inline, reference]) => inline ?? reference)
    .filter((link) => !link.startsWith("https://"));

function leadsSomewhere(page: string, link: string) {
  const [path, anchor] = link.split("#");
  const file = path ? join(dirname(page), path) : page;
  return existsSync(file) && (!anchor || anchors(file).includes(anchor));
}

test("every link in the manual leads to a file, and to a heading in it", () => {
  const all = PAGES.flatMap((page) => links(page).map((link) => ({ page, link })));
  expect(all.length).toBeGreaterThan(100);
  expect(all.filter(({ page, link }) => !leadsSomewhere(page, link))).toEqual([]);
});

test("every source file that the manual names exists", () => {
  const named = PAGES.flatMap((page) =>
    [...prose(page).matchAll(/`((?:app|bench|components|e2e|lib|prisma|scripts|test)\/[\w./-]*)`/g)].map(
      ([, path]) => ({ page, path }),
    ),
  );
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter(({ path }) => !existsSync(path) && !existsSync(`${path}.ts`))).toEqual([]);
});

test("every page that the product names exists", () => {
  const sources = ["lib", "examples"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => /\.[jt]s$/.test(path) && !path.includes("/generated/"));
  const named = [...sources, "compose.yaml"].flatMap(
    (path) => readFileSync(path, "utf8").match(/docs\/[\w-]+\.md/g) ?? [],
  );
  expect(named.length).toBeGreaterThan(3);
  expect(named.filter((page) => !DOCS.includes(page))).toEqual([]);
});

test("the README lists every page", () => {
  const listed = links("README.md");
  expect(DOCS.filter((page) => !listed.includes(page))).toEqual([]);
});
