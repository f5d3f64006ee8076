import { expect, type Browser, type Page, type Request } from "@playwright/test";
import { scriptsHaveRun } from "../../e2e/support/controls";
import { cookieFor } from "../../e2e/support/http-session";
import type { Server } from "../../test/support/server-process";
import { mainThreadMs } from "./process-usage";

/** What one step cost. The CPU times, bytes and elements change little when the machine is busy. */
export interface Cost {
  ms: number;
  serverCpuMs: number;
  browserCpuMs: number;
  /** Of pages and data, not of scripts, styles or fonts. */
  sentBytes: number;
  unpackedBytes: number;
  elements: number;
}

export interface Probe {
  page: Page;
  cookie: string;
  /** Loads a page afresh, and waits until its scripts have run, what they fetch has come, and it is drawn. */
  open(path: string): Promise<void>;
  /** Waits for an element with this text. Playwright's locators would look only twice a second. */
  shows(selector: string, text: string): Promise<void>;
  cost(step: () => Promise<void>): Promise<Cost>;
  /** The paths of the scripts that the page has loaded. */
  scripts(): Promise<string[]>;
}

const DATA = new Set(["Document", "Fetch", "XHR"]);
const DRAWN = "new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))";

/** A tab, signed in as this user. */
export async function openProbe(browser: Browser, server: Server, username: string): Promise<Probe> {
  const context = await browser.newContext({ baseURL: server.url, viewport: { width: 1280, height: 800 } });
  const cookie = await cookieFor(server.send, username);
  await context.addCookies(
    cookie.split("; ").map((pair) => {
      const [name = "", value = ""] = pair.split(/=(.*)/);
      return { name, value, url: server.url };
    }),
  );
  const page = await context.newPage();
  page.on("dialog", (leaving) => void leaving.accept());
  const devtools = await context.newCDPSession(page);
  await devtools.send("Network.enable");
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const metrics = async (): Promise<Record<string, number>> =>
    Object.fromEntries(
      (await devtools.send("Performance.getMetrics")).metrics.map(({ name, value }) => [name, value]),
    );

  const received = new Map<string, { sent: number; unpacked: number }>();
  devtools.on("Network.responseReceived", ({ requestId, type }) => {
    if (DATA.has(type)) received.set(requestId, { sent: 0, unpacked: 0 });
  });
  devtools.on("Network.dataReceived", ({ requestId, dataLength, encodedDataLength }) => {
    const bytes = received.get(requestId);
    if (bytes)
      Object.assign(bytes, { sent: bytes.sent + encodedDataLength, unpacked: bytes.unpacked + dataLength });
  });
  devtools.on("Network.loadingFinished", ({ requestId, encodedDataLength }) => {
    const bytes = received.get(requestId);
    if (bytes) bytes.sent = encodedDataLength;
  });

  const fetching = new Set<Request>();
  page.on("request", (request) => request.resourceType() === "fetch" && fetching.add(request));
  page.on("requestfinished", (request) => fetching.delete(request));
  page.on("requestfailed", (request) => fetching.delete(request));

  return {
    page,
    cookie,
    async open(path) {
      fetching.clear();
      const answer = await page.goto(path);
      if (!answer?.ok()) throw new Error(`${path} was answered with ${answer?.status()}.`);
      await scriptsHaveRun(page);
      await page.evaluate(DRAWN);
      if (fetching.size === 0) return;
      await expect.poll(() => fetching.size, { intervals: [10], timeout: 30_000 }).toBe(0);
      await page.evaluate(DRAWN);
    },
    async shows(selector, text) {
      await page.waitForFunction(
        (wanted) =>
          [...document.querySelectorAll(wanted.selector)].some((each) =>
            each.textContent.includes(wanted.text),
          ),
        { selector, text },
      );
    },
    async cost(step) {
      received.clear();
      const before = await metrics();
      const [start, serverStart] = [performance.now(), mainThreadMs(server.pid)];
      await step();
      const [ms, serverCpuMs] = [performance.now() - start, mainThreadMs(server.pid) - serverStart];
      const after = await metrics();
      // A new document counts from zero.
      const from = after.NavigationStart === before.NavigationStart ? before.TaskDuration : 0;
      const answers = [...received.values()];
      return {
        ms,
        serverCpuMs,
        browserCpuMs: (Number(after.TaskDuration) - Number(from)) * 1000,
        sentBytes: answers.reduce((sum, { sent }) => sum + sent, 0),
        unpackedBytes: answers.reduce((sum, { unpacked }) => sum + unpacked, 0),
        elements: await page.evaluate(() => document.querySelectorAll("body *:not(script)").length),
      };
    },
    scripts: () =>
      page.evaluate(() =>
        performance
          .getEntriesByType("resource")
          .map(({ name }) => new URL(name).pathname)
          .filter((path) => path.endsWith(".js")),
      ),
  };
}
