import { expect, test } from "vitest";
import { relativeTime } from "./relative-time";

test.each([
  [-59, "just now"],
  [5, "just now"],
  [-60, "1 minute ago"],
  [-3 * 3600, "3 hours ago"],
  [7 * 86_400 - 5, "in 7 days"],
  [-800 * 86_400, "2 years ago"],
])("%i seconds from now reads %s", (seconds, text) => {
  expect(relativeTime(1e12 + seconds * 1000, 1e12)).toBe(text);
});
