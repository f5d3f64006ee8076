import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { callApi, saveFromApi } from "./call-api";

const server = createServer(({ url = "" }, response) => {
  const route = url.replace("/api/v1/", "");
  if (route === "fine") response.end("[1]");
  else if (route === "cut") response.writeHead(200).write("[", () => response.destroy());
  else if (route === "refused")
    response
      .writeHead(403, { "Content-Type": "application/problem+json" })
      .end('{"code":"forbidden","detail":"No."}');
  else response.writeHead(Number(route), { "Content-Type": "text/html" }).end("<h1>nginx</h1>");
});

beforeAll(async () => {
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const [send, origin] = [fetch, `http://127.0.0.1:${(server.address() as AddressInfo).port}`];
  vi.stubGlobal("fetch", (path: string, init: RequestInit) => send(origin + path, init));
});
afterAll(() => void server.close());

test("an answer is read", async () => {
  expect(await callApi("/fine")).toEqual({ ok: true, value: [1] });
});

test.each([
  ["/refused", "forbidden", "No."],
  ["/413", "too_large", "refuses a file of this size"],
  ["/502", "unavailable", "answered with status 502"],
  ["/cut", "unavailable", "Check your connection"],
])("%s names its cause, for a reading and a download alike", async (path, code, words) => {
  for (const call of [callApi, saveFromApi])
    expect(await call(path)).toMatchObject({ ok: false, code, message: expect.stringContaining(words) });
});
