import { expect, test, visit } from "./support/fixtures";

test.use({ demo: true });

test("the current sidebar entry and tab stay in view on a small screen", async ({ adminPage: page }) => {
  const entry = (name) => page.getByRole("navigation", { name: "Main" }).getByRole("link", { name });
  await page.setViewportSize({ width: 1280, height: 600 });
  await visit(page, "/admin/settings");
  await expect(entry("Settings")).toBeInViewport();
  await entry("Audit log").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Audit log");
  await expect(entry("Audit log")).toBeInViewport();

  await page.setViewportSize({ width: 375, height: 700 });
  await visit(page, "/admin/settings/programs");
  await expect(page.getByRole("link", { name: "Programs" })).toBeInViewport();
});
