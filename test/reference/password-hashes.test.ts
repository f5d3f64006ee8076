import { expect, test } from "vitest";
import { trySignIn, WRONG } from "../database/support/sign-in-tries";
import { install } from "../support/in-process";
import { referenceData } from "../support/reference-data";

const rows: { scheme: string; stored: string; password: string; username?: string }[] =
  referenceData("password-hashes.json");

test.for([...new Set(rows.map(({ scheme }) => scheme))])(
  "every %s row is stored, signs in and ends up strong",
  { timeout: 180_000 },
  async (scheme) => {
    const site = await install();
    for (const [index, row] of rows.entries()) {
      if (row.scheme !== scheme) continue;
      const { stored, password, username = `row${index}` } = row;
      const passwordHash = row.username ? stored.replace("{MD5}", `{MD5}{${username}}`) : stored;
      const { id } = await site.admin.post("/users", { username, passwordHash });

      expect(await trySignIn(site, username, `!${password}`), username).toBe(WRONG);
      expect(await trySignIn(site, username, password), username).toBe("200");
      expect(await site.admin.get(`/users/${id}`)).toMatchObject({
        passwordScheme: "bcrypt",
        passwordWeak: false,
      });
      expect(await trySignIn(site, username, password), `${username}, upgraded`).toBe("200");
    }
  },
);
