import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";
import { expect, test as base, visit } from "../support/fixtures";

/** A real PostgreSQL, behind a line that can be cut. */
const test = base.extend<{ line: { url: string; setCut(cut: boolean): void } }>({
  async line({ demo: _demo }, provide) {
    const postgres = spawn("scripts/with-postgres.sh", ["sh", "-c", "echo $TEST_DATABASE_URL; cat"]);
    const target = new URL(String((await once(postgres.stdout, "data"))[0]).trim());
    const sockets = new Set<Socket>();
    let isCut = false;
    const relay = createServer((client) => {
      if (isCut) return void client.destroy();
      const upstream = connect(Number(target.port), "127.0.0.1");
      for (const socket of [client, upstream]) sockets.add(socket.on("error", () => socket.destroy()));
      client.pipe(upstream).pipe(client);
    }).listen(0, "127.0.0.1");
    await once(relay, "listening");
    const url = new URL(target);
    url.port = String((relay.address() as AddressInfo).port);
    const setCut = (cut: boolean) => {
      isCut = cut;
      if (cut) for (const socket of sockets) socket.destroy();
    };
    await provide({ url: url.href, setCut });
    setCut(true);
    relay.close();
    postgres.stdin.end();
    await once(postgres, "exit");
  },
  settings: ({ line }, provide) => provide({ DATABASE_URL: line.url }),
});

test("while the database is away nothing is allowed from the cache, and nobody is signed out", async ({
  line,
  api,
  adminPage: page,
}) => {
  await visit(page, "/admin/users");
  await api.admin.get("/me");

  line.setCut(true);
  for (const path of ["/admin/users", "/api/auth/session", "/api/v1/me", "/api/health"]) {
    const answer = await page.request.get(path);
    expect([answer.status(), answer.headers()["set-cookie"]], path).toEqual([503, undefined]);
  }
  expect((await api.admin.call("GET", "/me")).body.code).toBe("unavailable");
  expect((await api.anonymous.call("POST", "/login", { username: "admin", password: "any" })).status).toBe(
    503,
  );

  line.setCut(false);
  await visit(page, "/admin/users");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Users");
  expect((await api.admin.get("/me")).username).toBe("admin");
});
