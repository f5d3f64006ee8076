import type { Locator, Page } from "@playwright/test";

/** Opens a picker, searches it, and chooses the option of that name. */
export async function pick(within: Page | Locator, label: string, name: string) {
  const picker = within.getByRole("combobox", { name: label, exact: true });
  const list = picker.page().getByRole("dialog", { name: "Choose an option" });
  await picker.click();
  await list.getByRole("combobox").fill(name);
  await list.getByRole("option", { name }).first().click();
  // A picker of several values stays open.
  if ((await picker.getAttribute("aria-expanded")) === "true") await picker.page().keyboard.press("Escape");
  await list.waitFor({ state: "detached" });
}

export const button = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true });
export const press = (within: Page | Locator, name: string) => button(within, name).click();
export const field = (within: Page | Locator, label: string) => within.getByLabel(label, { exact: true });
export const mainHeading = (page: Page) => page.getByRole("heading", { level: 1 });

/** Chooses from the "…" menu of a row. */
export async function fromMenu(page: Page, row: string, item: string) {
  await press(page, `Actions for ${row}`);
  await page.getByRole("menuitem", { name: item }).click();
}

/** Waits until the page's scripts have run, so that the first click is not lost. */
export const scriptsHaveRun = (page: Page) =>
  page.waitForFunction(() =>
    Object.keys(document.querySelector("main") ?? {}).some((key) => key.startsWith("__reactFiber")),
  );
