import { TOTP, URI } from "otpauth";
import type { ApiClient } from "./api-client";

const STEP_MS = 30_000;

/** An authenticator app that was given a QR code's URI, or the key as text. */
export function authenticator(uriOrKey: string, now = () => new Date()) {
  const totp = uriOrKey.startsWith("otpauth:")
    ? (URI.parse(uriOrKey) as TOTP)
    : new TOTP({ secret: uriOrKey.replaceAll(" ", "") });
  const codeAt = (steps: number) => totp.generate({ timestamp: now().getTime() + steps * STEP_MS });
  let last = 0;
  return {
    key: totp.secret.base32,
    /** The code that many 30-second steps from now. */
    codeAt,
    /** A code that was not given out before. The server looks one step ahead, so two can be had without waiting. */
    next() {
      last = Math.max(last + 1, Math.floor(now().getTime() / STEP_MS));
      return totp.generate({ timestamp: last * STEP_MS });
    },
    wrong: () =>
      ["000000", "111111", "222222", "333333", "444444"].find(
        (code) => ![-1, 0, 1, 2].map(codeAt).includes(code),
      )!,
  };
}

/** Switches the second factor on for a signed-in client. */
export async function enrol(client: ApiClient, now?: () => Date) {
  const { setUp, otpauthUri } = await client.post("/me/second-factor/set-up", {});
  const app = authenticator(otpauthUri, now);
  const { recoveryCodes } = await client.post("/me/second-factor", { setUp, otp: app.next() });
  return { ...app, recoveryCodes: recoveryCodes as string[] };
}
