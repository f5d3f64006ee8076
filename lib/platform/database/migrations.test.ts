import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../package-root";
import { fingerprintOf } from "../tokens";

/** A database records only a migration's name, so it would never notice that the file has changed. */
const RELEASED = {
  "sqlite/0001-access-model.sql": "a5eed5191bc8049f",
  "sqlite/0002-sign-in.sql": "958cc62c379451ea",
  "sqlite/0003-clients.sql": "a88c4e797d1969bc",
  "sqlite/0004-oauth.sql": "a6c8c452690ddfe9",
  "sqlite/0005-gate.sql": "de6c43ce0177bcd0",
  "sqlite/0006-imports.sql": "f53b4bbf7eafb98a",
  "sqlite/0007-audit-chain.sql": "26c9a04417db182c",
  "sqlite/0008-scale.sql": "b0ad6ef66220aae6",
  "sqlite/0010-overview.sql": "173e6477bb16b875",
  "postgres/0001-access-model.sql": "ce96e41c0998cdfb",
  "postgres/0002-sign-in.sql": "b341c6a9889199a8",
  "postgres/0003-clients.sql": "47d40a483592a365",
  "postgres/0004-oauth.sql": "3ccc9a9aa5f42d92",
  "postgres/0005-gate.sql": "16a9268ab54bda86",
  "postgres/0006-imports.sql": "c47e041df0b93028",
  "postgres/0007-audit-chain.sql": "26c9a04417db182c",
  "postgres/0008-scale.sql": "14e0da547b164258",
  "postgres/0010-overview.sql": "8d45b1e13211cdda",
};
const LAST_RELEASED = Math.max(...Object.keys(RELEASED).map((path) => parseInt(path.split("/")[1])));

test("released migrations stay as they are, and new ones are numbered after them", () => {
  const folder = join(packageRoot(), "prisma/migrations");
  const found = ["sqlite", "postgres"].flatMap((provider) =>
    readdirSync(join(folder, provider))
      .filter((name) => parseInt(name) <= LAST_RELEASED)
      .map((name) => {
        // Git may have converted the line ends.
        const sql = readFileSync(join(folder, provider, name), "utf8").replaceAll("\r\n", "\n");
        return [`${provider}/${name}`, fingerprintOf(sql, 16)];
      }),
  );
  expect(Object.fromEntries(found)).toEqual(RELEASED);
});
