import { expect, test } from "vitest";
import { clientAddress, parseAddressRanges } from "./client-address";

const trusted = parseAddressRanges("loopback, 10.0.0.0/8 2001:db8::1");

test.for([
  ["an untrusted peer's header is ignored", "192.0.2.1", "10.0.0.1", "192.0.2.1"],
  ["a proxy that forwards nothing is the client", "127.0.0.1", undefined, "127.0.0.1"],
  ["hops left of the first untrusted one are ignored", "::1", "10.9.9.9, 192.0.2.7, 10.0.0.1", "192.0.2.7"],
  ["a chain of trusted hops ends at its first", "2001:db8::1", "10.0.0.2,10.0.0.1", "10.0.0.2"],
  ["IPv4 inside IPv6 counts as IPv4", "::ffff:127.0.0.1", "::ffff:192.0.2.7", "192.0.2.7"],
  ["an IPv4 port is dropped", "127.0.0.1", "192.0.2.7:4711", "192.0.2.7"],
  ["an IPv6 port is dropped", "127.0.0.1", "[2001:DB8::2]:4711", "2001:db8::2"],
  ["an unreadable hop gives no address", "127.0.0.1", "192.0.2.7, unknown", null],
  ["a shorthand address is unreadable", "127.0.0.1", "0x7f.1", null],
  ["a closed socket gives no address", undefined, "192.0.2.7", null],
] as const)("%s", ([, peer, forwardedFor, expected]) => {
  expect(clientAddress(peer, forwardedFor, trusted)).toBe(expected);
});

test("none trusts no proxy, and a bad range is refused by name", () => {
  expect(clientAddress("127.0.0.1", "192.0.2.7", parseAddressRanges("none"))).toBe("127.0.0.1");
  expect(() => parseAddressRanges("10.0.0.0/33")).toThrow('"10.0.0.0/33"');
});
