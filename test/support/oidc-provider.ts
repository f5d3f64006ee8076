import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { exportJWK, generateKeyPair } from "jose";
import Provider from "oidc-provider";

export const CLIENT = { clientId: "rolegate", clientSecret: "a secret: for+the tests" };

const FORM = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
<form method="post"><label>Subject <input name="subject"></label>
<button>Approve</button><button name="refuse" value="yes">Refuse</button></form>`;

/** A real OpenID provider on loopback. Its sign-in page takes any subject, whose claims are looked up in `people`. */
export async function startProvider(callbackUrls: string[] = []) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const people: Record<string, object> = {};
  /** The query of each authorization request. */
  const requests: URLSearchParams[] = [];
  /** Replaces parameters of the authorization requests that follow. */
  const altered = new Map<string, string>();
  const { privateKey } = await generateKeyPair("RS256", { extractable: true });

  const provider = new Provider(issuer, {
    clients: [
      { client_id: CLIENT.clientId, client_secret: CLIENT.clientSecret, redirect_uris: callbackUrls },
    ],
    jwks: { keys: [await exportJWK(privateKey)] },
    cookies: { keys: ["for the tests"] },
    pkce: { required: () => true },
    claims: { email: ["email", "email_verified"], profile: ["name", "preferred_username"] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_ctx, sub) => ({ accountId: sub, claims: () => ({ ...people[sub], sub }) }),
  });
  const handle = provider.callback();

  server.on("request", async (request, response) => {
    const url = new URL(request.url!, issuer);
    if (url.pathname === "/auth") {
      requests.push(new URLSearchParams(url.search));
      for (const [name, value] of altered) url.searchParams.set(name, value);
      request.url = url.pathname + url.search;
    }
    // It remembers nobody, so that one browser can be several people in turn.
    request.headers.cookie = request.headers.cookie?.replace(/_session[^;]*(; )?/g, "") ?? "";
    if (!url.pathname.startsWith("/interaction/")) return handle(request, response);
    if (request.method === "GET") return response.setHeader("Content-Type", "text/html").end(FORM);

    const form = new URLSearchParams(await text(request));
    if (form.has("refuse"))
      return provider.interactionFinished(request, response, { error: "access_denied" });
    const accountId = form.get("subject")!;
    const grant = new provider.Grant({ accountId, clientId: CLIENT.clientId });
    grant.addOIDCScope("openid profile email");
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  });

  async function stop() {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
  return { issuer, people, requests, altered, stop };
}
