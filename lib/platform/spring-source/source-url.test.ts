import { expect, test } from "vitest";
import { isDatabaseUrl, parseSourceUrl } from "./source-url";

test.each([
  [
    "mariadb://app:p%40ss@db.example/shop",
    { dialect: "mysql", port: 3306, user: "app", password: "p@ss", tls: "off" },
  ],
  [
    "jdbc:mysql://db.example:3307/shop?useSSL=true&amp;user=app&password=a+b=",
    { port: 3307, user: "app", password: "a+b=", tls: "verified" },
  ],
  [
    "jdbc:postgresql://[::1]/shop?currentSchema=auth&sslmode=require",
    { dialect: "postgres", host: "::1", schema: "auth", tls: "unverified", password: "spare" },
  ],
])("%s", (url, expected) => {
  const address = parseSourceUrl(url, "spare");
  expect(address).toMatchObject({ ...expected, database: "shop" });
  expect(address.shown).toMatch(/^\w+:\/\/[^@?]+\/shop$/);
});

test.each([
  "mysql://app:sesame/x@db.example/shop",
  "mysql://app:12/sesame@db.example/shop",
  "mysql://app:sesame#x@db.example/shop",
  "mysql://app:sesame%@db.example/shop",
  "mysql://app:sesame@db.example",
  "mysql://db.example/shop;password=sesame",
  "jdbc:oracle:thin:app/sesame@db.example",
  "app:sesame@db.example/shop",
])("%s is refused without its password", (url) => {
  expect(isDatabaseUrl(url)).toBe(true);
  expect(() => parseSourceUrl(url)).toThrow(/^The database URL (?!.*sesame)/);
});
