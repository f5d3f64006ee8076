import { redirect } from "next/navigation";
import { expect, test } from "vitest";
import { attempt } from "./attempt";

test("a rejected call becomes a failure that hides its cause", async () => {
  const result = await attempt(() => Promise.reject(new TypeError("secret")));
  expect(result).toMatchObject({ ok: false, code: "unavailable" });
  expect(JSON.stringify(result)).not.toContain("secret");
});

test("a redirect passes through", async () => {
  await expect(attempt(async () => redirect("/login"))).rejects.toThrow("NEXT_REDIRECT");
});
