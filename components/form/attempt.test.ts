import { redirect } from "next/navigation";
import { expect, test } from "vitest";
import { attempt, leadsOnward } from "./attempt";

test("a rejected call becomes a failure that hides its cause", async () => {
  const result = await attempt(() => Promise.reject(new TypeError("secret")));
  expect(result).toMatchObject({ ok: false, code: "unavailable" });
  expect(JSON.stringify(result)).not.toContain("secret");
});

test("a redirect passes through", async () => {
  await expect(attempt(async () => redirect("/login"))).rejects.toThrow("NEXT_REDIRECT");
});

test("only a redirect to another page of the console counts as done", async () => {
  const errorOf = (path) => attempt(async () => redirect(path)).catch((error) => error);
  expect(leadsOnward(await errorOf("/admin/roles"))).toBe(true);
  for (const path of ["/login?unsaved=1", "/login/confirm"])
    expect(leadsOnward(await errorOf(path))).toBe(false);
  expect(leadsOnward(new Error("/admin/roles"))).toBe(false);
});
