import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const PAGE = new URL("../../docs/security.md", import.meta.url);
const page = readFileSync(PAGE, "utf8");

test("every test that the security page names exists", () => {
  const files = new Map([...page.matchAll(/^\[(.+)\]: (.+)$/gm)].map(([, label, path]) => [label, path]));
  const named = [...page.matchAll(/\["([^"]+)"\]\[([^\]]+)\]/g)];
  expect(named.length).toBeGreaterThan(100);
  const missing = named.filter(([, title, label]) => {
    const source = readFileSync(new URL(files.get(label)!, PAGE), "utf8");
    return ![...source.matchAll(/(?:\btest|\bit|\))\(\s*["`](.+)/g)].some(([, rest]) =>
      rest.startsWith(title),
    );
  });
  expect(missing.map(([link]) => link)).toEqual([]);
});
