import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { apiFixture, PASSWORD } from "../support/api-client";
import { startServer } from "../support/server-process";

const INSTALL_MS = 20 * 60_000;

/** As from a shell: without what npm and Vitest add to the environment of a test run. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cafile|nodedir))|NODE_ENV$)/.test(name),
  ),
);
const npm = (cwd, ...args) => promisify(execFile)("npm", args, { cwd, env, maxBuffer: 1 << 26 });

function emptyProject() {
  const folder = mkdtempSync(join(tmpdir(), "rolegate-package-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, "package.json"), "{}");
  return folder;
}

async function expectConsole(folder, bin) {
  const settings = { ROLEGATE_ADMIN_PASSWORD: PASSWORD, DATABASE_URL: "" };
  const server = await startServer(settings, { command: [bin, "start"], cwd: folder });
  onTestFinished(() => void server.stop("SIGKILL"));

  expect((await server.send("/admin/users")).headers.get("location")).toContain("/login");
  const page = await (await server.send("/login")).text();
  expect(page).toContain("Sign in");
  const assets = [...page.matchAll(/(?:src|href)="(\/_next\/static\/[^"]+)"/g)].map(([, path]) => path);
  expect(assets.length).toBeGreaterThan(1);
  for (const path of assets) expect((await server.send(path)).status, path).toBe(200);

  const api = await apiFixture(server.send);
  await api.prependRules([{ pattern: "/", access: "permitAll" }]);
  expect((await server.send("/")).status).toBe(200);
  expect(existsSync(join(folder, "data/rolegate.db"))).toBe(true);
  expect(await server.stop()).toBe(0);
}

test(
  "installed from a packed tarball, rolegate start serves the console",
  { timeout: INSTALL_MS },
  async () => {
    const folder = emptyProject();
    await npm(process.cwd(), "pack", "--pack-destination", folder);
    await npm(folder, "install", `./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`);
    await expectConsole(folder, join(folder, "node_modules/.bin/rolegate"));
  },
);

test("installed from a git URL, rolegate start serves the console", { timeout: INSTALL_MS }, async () => {
  const folder = emptyProject();
  const { stdout: commit } = await promisify(execFile)("git", ["rev-parse", "HEAD"]);
  await npm(folder, "install", `git+${pathToFileURL(process.cwd())}#${commit.trim()}`);
  await expectConsole(folder, join(folder, "node_modules/.bin/rolegate"));
});
