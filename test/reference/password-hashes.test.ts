import { afterAll, expect, it } from "vitest";
import { createPasswordHasher } from "@/lib/core/passwords/hasher";
import { inspectHash } from "@/lib/core/passwords/stored-hash";
import { DEFAULT_HASH_POLICY as policy } from "@/lib/core/passwords/types";
import { referenceData } from "../support/reference-data";

const rows: { scheme: string; stored: string; password: string; username?: string }[] =
  referenceData("password-hashes.json");

const hasher = createPasswordHasher({ threads: 1 });
afterAll(() => hasher.close());

it.each(rows)("signs in with row %#, $scheme", async ({ stored, password, username }) => {
  const inspected = inspectHash(username ? stored.replace("{MD5}", `{MD5}{${username}}`) : stored);
  const kept = inspected.kind === "hash" ? inspected.stored : await hasher.hash(inspected.password, policy);

  expect((await hasher.verify(`!${password}`, kept, policy)).matches).toBe(false);
  const { matches, upgraded } = await hasher.verify(password, kept, policy);
  expect(matches).toBe(true);

  const afterSignIn = upgraded ?? kept;
  expect(inspectHash(afterSignIn)).toMatchObject({ scheme: "bcrypt", weak: false });
  expect(await hasher.verify(password, afterSignIn, policy)).toEqual({ matches: true, upgraded: null });
});
