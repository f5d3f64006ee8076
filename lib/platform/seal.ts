import { CompactEncrypt, compactDecrypt } from "jose";
import { createHmac } from "node:crypto";
import { RolegateError } from "@/lib/contracts/errors";
import type { KeyRing } from "./secrets";

/** Encrypts a secret that must be read back, so that a copy of the database alone does not give it away. */
export function seal(key: KeyRing, purpose: string, secret: string): Promise<string> {
  return new CompactEncrypt(Buffer.from(secret))
    .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
    .encrypt(key(purpose));
}

export async function unseal(key: KeyRing, purpose: string, sealed: string): Promise<string> {
  try {
    return Buffer.from((await compactDecrypt(sealed, key(purpose))).plaintext).toString();
  } catch (cause) {
    throw new RolegateError(
      "unavailable",
      `The stored ${purpose} cannot be read. Has ROLEGATE_SECRET changed?`,
      { cause },
    );
  }
}

/** For values too guessable for a plain hash, such as a six-digit code or a username. */
export function keyedHash(key: KeyRing, purpose: string, text: string): string {
  return createHmac("sha256", key(purpose)).update(text).digest("base64url");
}
