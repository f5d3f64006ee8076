import type { Locator, Page } from "@playwright/test";
import { expect, PASSWORD, test, visit } from "./support/fixtures";

// The main journeys, with no click, fill or focus call: only keys.

async function tabTo(page: Page, target: Locator) {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < 120; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reaches ${target}.`);
}

function keysOn(page: Page) {
  const reach = (target: Locator) => tabTo(page, target);
  return {
    async activate(role: "button" | "link", name: string, within: Page | Locator = page) {
      await reach(within.getByRole(role, { name, exact: true }).first());
      await page.keyboard.press("Enter");
    },
    async type(target: Locator, text: string) {
      await reach(target);
      await page.keyboard.type(text);
    },
  };
}

async function signIn(page: Page, username: string) {
  await visit(page, "/login");
  const { type } = keysOn(page);
  await type(page.getByLabel("Username"), username);
  await type(page.getByLabel("Password", { exact: true }), PASSWORD);
  await page.keyboard.press("Enter");
  await page.waitForURL("/");
}

test("an administrator makes a role and a user, who signs in and out", async ({ openBrowser, api }) => {
  const page = await openBrowser();
  const { activate, type } = keysOn(page);
  const dialog = page.getByRole("dialog");
  await signIn(page, "admin");

  await activate("link", "Roles", page.getByRole("complementary"));
  await activate("button", "New role");
  await type(dialog.getByLabel("Name", { exact: true }), "FINANCE");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("FINANCE");

  await activate("link", "Users", page.getByRole("complementary"));
  await activate("button", "New user");
  await type(dialog.getByLabel("Username"), "clerk");
  await type(dialog.getByLabel("Password", { exact: true }), PASSWORD);
  await tabTo(page, dialog.getByRole("combobox", { name: "Roles" }));
  await page.keyboard.press("Enter");
  await expect(page.getByRole("option", { name: /FINANCE/ })).toBeVisible();
  await page.keyboard.type("FINANCE");
  await expect(page.getByRole("option")).toHaveCount(1);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  await activate("button", "Create user", dialog);
  await expect(dialog).toHaveCount(0);
  expect((await (await api.signIn("clerk")).get("/me")).roles).toEqual(["FINANCE"]);

  const clerk = await openBrowser();
  await signIn(clerk, "clerk");
  await tabTo(clerk, clerk.getByRole("button", { name: /^Account menu/ }));
  await clerk.keyboard.press("Enter");
  await expect(clerk.getByRole("menuitem", { name: "Account" })).toBeFocused();
  await clerk.keyboard.press("End");
  await expect(clerk.getByRole("menuitem", { name: "Sign out" })).toBeFocused();
  await clerk.keyboard.press("Enter");
  await expect(clerk.getByRole("heading", { name: "Sign in" })).toBeVisible();
});
