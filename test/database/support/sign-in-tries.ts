import { PASSWORD, type ApiClient } from "../../support/api-client";
import { outcome } from "./requests";

export const WRONG = "401 invalid_credentials";
export const THROTTLED = "429 throttled";

/** The status and code with which a node answers a sign-in. */
export function trySignIn({ anonymous }: { anonymous: ApiClient }, username: string, password = PASSWORD) {
  return outcome(anonymous, "POST /login", { username, password });
}

/** The answers to wrong guesses, sent one after another. */
export async function guess(node: { anonymous: ApiClient }, username: string, times = 1) {
  const answers: string[] = [];
  while (answers.length < times) answers.push(await trySignIn(node, username, "a wrong guess"));
  return answers;
}
