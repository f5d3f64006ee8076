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

export const press = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true }).click();
