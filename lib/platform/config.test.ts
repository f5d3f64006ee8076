import { resolve } from "node:path";
import { expect, test } from "vitest";
import { readConfig } from "./config";

test("unset and empty variables take their defaults", () => {
  expect(readConfig({ PORT: "", DATABASE_URL: "" })).toMatchObject({
    port: 3000,
    host: "127.0.0.1",
    url: "http://localhost:3000",
    dataDir: resolve("data"),
    databaseUrl: null,
    adminPassword: null,
  });
});

test("the public URL follows the port unless it is set, and is kept as an origin", () => {
  expect(readConfig({ PORT: "8080" }).url).toBe("http://localhost:8080");
  expect(readConfig({ ROLEGATE_URL: "HTTPS://Auth.Example.com:443/" }).url).toBe("https://auth.example.com");
});

test.for([
  ["PORT", "http"],
  ["PORT", "65536"],
  ["ROLEGATE_URL", "auth.example.com"],
  ["ROLEGATE_URL", "https://example.com/auth"],
  ["ROLEGATE_URL", "https://user@example.com"],
  ["ROLEGATE_TRUSTED_PROXIES", "proxy.example.com"],
  ["ROLEGATE_LOG_LEVEL", "loud"],
  ["ROLEGATE_COOKIE_DOMAIN", "example.com"],
  ["ROLEGATE_COOKIE_DOMAIN", "http://localhost"],
  ["ROLEGATE_METRICS_TOKEN", "short"],
])("%s=%s is refused by name", ([name, value]) => {
  expect(() => readConfig({ [name]: value })).toThrow(`${name}:`);
});

test("the cookie domain must be one that the public host can set", () => {
  const read = (domain: string) =>
    readConfig({ ROLEGATE_URL: "https://auth.example.com", ROLEGATE_COOKIE_DOMAIN: domain }).cookieDomain;
  expect([read(".Example.com"), read("auth.example.com")]).toEqual(["example.com", "auth.example.com"]);
  expect(() => read("com")).toThrow("must be a domain");
  expect(() => read("ample.com")).toThrow("is not under ample.com");
});

test("every fault is reported at once, without quoting a secret", () => {
  const read = () => readConfig({ DATABASE_URL: "mysql://me:hunter2@db", ROLEGATE_SECRET: "hunter2" });
  expect(read).toThrow(/DATABASE_URL[^]*ROLEGATE_SECRET/);
  expect(read).not.toThrow("hunter2");
});
