import { expect, test } from "vitest";
import { isSameOrigin } from "./same-origin";

test.for<[Record<string, string>, boolean]>([
  [{ origin: "https://auth.example.com", host: "127.0.0.1:3000" }, true],
  [{ origin: "https://alias.example.com", host: "alias.example.com" }, true],
  [{ "sec-fetch-site": "same-origin" }, true],
  [{ origin: "https://wiki.example.com", "sec-fetch-site": "same-origin" }, false],
  [{ origin: "http://auth.example.com" }, false],
  [{ origin: "https://auth.example.com:8443" }, false],
  [{ origin: "https://auth.example.com.example.org" }, false],
  [{ origin: "null" }, false],
  [{ "sec-fetch-site": "same-site" }, false],
  [{}, false],
])("a request with %j is from our own page: %s", ([given, expected]) => {
  const headers: Record<string, string> = { host: "auth.example.com", ...given };
  expect(isSameOrigin((name) => headers[name], "https://auth.example.com")).toBe(expected);
});
