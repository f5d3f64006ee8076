import { test as base, expect, type BrowserContext, type Page } from "@playwright/test";
import { apiFixture, PASSWORD } from "../../test/support/api-client";
import { startServer, type Server } from "../../test/support/server-process";
import { emptyStorage, type Env } from "../../test/support/storage";
import { scriptsHaveRun } from "./controls";

export { expect, PASSWORD };

interface Fixtures {
  /** Options, for `test.use`: environment variables and arguments for `rolegate start`. */
  settings: Record<string, string>;
  demo: boolean;
  /** A production build on a database of its own, with the administrator `admin`. */
  server: Server & { env: Env };
  api: Awaited<ReturnType<typeof apiFixture>>;
  /** A browser of its own, signed in as this user if one is named. */
  openBrowser(username?: string, password?: string): Promise<Page>;
  /** A browser signed in as `admin`. */
  adminPage: Page;
}

export async function submitSignIn(page: Page, username: string, password = PASSWORD) {
  await page.getByLabel("Username").fill(username);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
}

export async function visit(page: Page, path: string) {
  const response = await page.goto(path);
  await scriptsHaveRun(page);
  return response!;
}

export const test = base.extend<Fixtures>({
  settings: [{}, { option: true }],
  demo: [false, { option: true }],

  async server({ settings, demo }, provide, testInfo) {
    const storage = await emptyStorage();
    const env = { ...storage.env, ROLEGATE_ADMIN_PASSWORD: PASSWORD, ...settings };
    const server = await startServer(env, { args: demo ? ["--demo"] : [] });
    await provide({ ...server, env });
    await server.stop("SIGKILL");
    await storage.remove();
    if (testInfo.status !== testInfo.expectedStatus)
      await testInfo.attach("server log", { body: server.output() });
  },

  baseURL: ({ server }, provide) => provide(server.url),

  api: async ({ server }, provide) => provide(await apiFixture(server.send)),

  async openBrowser({ browser, server }, provide) {
    const contexts: BrowserContext[] = [];
    const errors: string[] = [];
    await provide(async (username, password) => {
      const context = await browser.newContext({ baseURL: server.url });
      contexts.push(context);
      context.on("weberror", (error) => errors.push(error.error().message));
      context.on("console", (message) => {
        // The browser logs every 4xx, and refusals are what many tests are about.
        if (message.type() === "error" && !/status of 4\d\d/.test(message.text()))
          errors.push(message.text());
      });
      const page = await context.newPage();
      if (username) {
        await visit(page, "/login");
        await submitSignIn(page, username, password);
        await page.waitForURL((url) => url.pathname !== "/login");
      }
      return page;
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(errors, "the browser's console").toEqual([]);
  },

  adminPage: async ({ openBrowser }, provide) => provide(await openBrowser("admin")),
});
