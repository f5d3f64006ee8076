import { existsSync } from "node:fs";
import { findBrowser } from "./browser.js";
import { getReady } from "./ready.js";
import { run, runTool } from "./shell.js";

async function installBrowser() {
  const { chromium } = await import("@playwright/test");
  if (findBrowser() || existsSync(chromium.executablePath())) return;
  console.error("Installing a browser for the tests.");
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    run("apt-get", ["update", "-qq"]);
    run("apt-get", ["install", "-y", "-qq", "chromium"], { DEBIAN_FRONTEND: "noninteractive" });
  } else runTool("@playwright/test/cli.js", ["install", "chromium"]);
}

await getReady({ pages: true });
await installBrowser();
runTool("vitest/vitest.mjs", ["run", "--project", "unit", "--project", "database"]);
runTool("@playwright/test/cli.js", ["test", "--project", "console"]);
