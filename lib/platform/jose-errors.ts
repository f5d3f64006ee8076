import { errors } from "jose";

/** For `catch`: a token that does not verify gives null, and any other fault is passed on. */
export function nullIfInvalid(error: unknown): null {
  if (error instanceof errors.JOSEError) return null;
  throw error;
}
