import { HTTP_METHODS, type HttpMethod } from "./types";

// Sets of methods are bit masks, in the order of HTTP_METHODS.
export const ALL_METHODS = (1 << HTTP_METHODS.length) - 1;

const BITS = new Map<string, number>(HTTP_METHODS.map((method, index) => [method, 1 << index]));

/** 0 for a method that is not known. */
export function methodBit(method: string): number {
  return BITS.get(method) ?? 0;
}

/** The methods that a rule applies to. GET covers HEAD. */
export function methodMask(methods: readonly string[] | undefined): number {
  if (!methods || methods.length === 0) return ALL_METHODS;
  return methods.reduce((mask, method) => {
    if (!BITS.has(method)) throw new Error(`${method} is not an HTTP method.`);
    return mask | methodBit(method) | (method === "GET" ? methodBit("HEAD") : 0);
  }, 0);
}

export function methodsIn(mask: number): HttpMethod[] {
  return HTTP_METHODS.filter((method) => mask & methodBit(method));
}
