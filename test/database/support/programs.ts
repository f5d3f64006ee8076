import { URI } from "otpauth";
import { apiClient, PASSWORD, type ApiClient } from "../../support/api-client";
import { install } from "../../support/in-process";
import { outcome } from "./requests";

/** An installation, with what the tests of API tokens and HTTP Basic do to it. */
export async function installForPrograms() {
  const site = await install();
  let minted = 0;
  return {
    ...site,
    /** Gives the new token's view, with a client that sends it. */
    async mint(owner: ApiClient, permissions: string[] = [], fields = {}) {
      const view = await owner.post("/me/tokens", { name: `Token ${++minted}`, permissions, ...fields });
      return { ...view, ...apiClient(site.send, view.token) } as ApiClient & { id: string; token: string };
    },
    /** For a user who is required to have a second factor: sets it up, and gives their new session. */
    async enrol(username: string) {
      const { body } = await site.anonymous.call("POST", "/login", { username, password: PASSWORD });
      const otp = URI.parse(body.otpauthUri).generate();
      const { token } = await site.anonymous.post("/login/continue", { challenge: body.challenge, otp });
      return apiClient(site.send, token);
    },
  };
}

export const me = (client: ApiClient) => outcome(client, "GET /me");
