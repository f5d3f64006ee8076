import { PASSWORD } from "../../support/api-client";
import { enrol } from "../../support/totp";
import { organisation } from "./requests";

export const NEW_PASSWORD = "harbour violin thistle";

/** An installation with the user ann, and short ways to take her through a sign-in. */
export async function withAnn(fields = {}) {
  const site = await organisation();
  const ann = await site.actor("ann", fields);
  const post = async (path: string, body: object) => (await site.anonymous.call("POST", path, body)).body;
  return {
    ...site,
    ann,
    /** Each gives the answer's body: a token, or a problem. */
    login: (answers = {}) => post("/login", { username: "ann", password: PASSWORD, ...answers }),
    answer: (challenge: string, answers = {}) => post("/login/continue", { challenge, ...answers }),
  };
}

export async function withEnrolledAnn(fields = {}) {
  const site = await withAnn(fields);
  return { ...site, phone: await enrol(site.ann, site.clock.now) };
}
