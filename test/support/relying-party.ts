import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { createRemoteJWKSet, jwtVerify } from "jose";
import * as oidc from "openid-client";

const LOGOUT_EVENT = "http://schemas.openid.net/event/backchannel-logout";

/**
 * A small application on openid-client. `/` is for anyone signed in and `/admin` for the role NOTES_ADMIN.
 * It keeps sessions of its own, so only `/sign-out` or the back channel can close it.
 */
export async function startRelyingParty(url: string, issuer: string, clientId: string, secret: string) {
  const config = await oidc.discovery(new URL(issuer), clientId, secret, undefined, {
    execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks],
  });
  const keys = createRemoteJWKSet(new URL(config.serverMetadata().jwks_uri!));
  const attempts = new Map<string, { verifier: string; nonce: string; returnTo: string }>();
  const sessions = new Map<string, { sid: unknown; idToken: string; username: unknown; roles: string[] }>();

  async function answer(request: IncomingMessage, response: ServerResponse) {
    const here = new URL(request.url!, url);
    const id = /notes=([\w-]+)/.exec(request.headers.cookie ?? "")?.[1] ?? "";
    const session = sessions.get(id);
    const show = (status: number, body: string) =>
      response.writeHead(status, { "Content-Type": "text/plain" }).end(body);
    const goTo = (location: URL | string) => response.writeHead(303, { Location: String(location) }).end();

    if (here.pathname === "/favicon.ico") return show(200, "");
    if (here.pathname === "/signed-out") return show(200, "Signed out of Notes");
    if (here.pathname === "/back-channel") {
      const token = new URLSearchParams(await text(request)).get("logout_token") ?? "";
      const { payload } = await jwtVerify(token, keys, { issuer, audience: clientId, typ: "logout+jwt" });
      if (!Object.hasOwn(payload.events ?? {}, LOGOUT_EVENT) || !payload.sid)
        return show(400, "Not a logout token");
      for (const [key, { sid }] of sessions) if (sid === payload.sid) sessions.delete(key);
      return show(200, "");
    }
    if (here.pathname === "/callback") {
      const state = here.searchParams.get("state") ?? "";
      const { verifier, nonce, returnTo } = attempts.get(state)!;
      if (here.searchParams.has("error"))
        return show(403, `Notes was told: ${here.searchParams.get("error")}`);
      const checks = { pkceCodeVerifier: verifier, expectedState: state, expectedNonce: nonce };
      const tokens = await oidc.authorizationCodeGrant(config, here, checks);
      const { sub, sid } = tokens.claims()!;
      const user = await oidc.fetchUserInfo(config, tokens.access_token, sub);
      const opened = randomUUID();
      sessions.set(opened, {
        sid,
        idToken: tokens.id_token!,
        username: user.preferred_username,
        roles: user.roles as string[],
      });
      response.setHeader("Set-Cookie", `notes=${opened}; HttpOnly; SameSite=Lax; Path=/`);
      return goTo(returnTo);
    }
    if (!session) {
      const [state, nonce, verifier] = [
        oidc.randomState(),
        oidc.randomNonce(),
        oidc.randomPKCECodeVerifier(),
      ];
      attempts.set(state, { verifier, nonce, returnTo: here.pathname });
      const pkce = {
        code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
        code_challenge_method: "S256",
      };
      const asked = { redirect_uri: `${url}/callback`, scope: "openid profile", state, nonce, ...pkce };
      return goTo(oidc.buildAuthorizationUrl(config, asked));
    }
    if (here.pathname === "/sign-out") {
      sessions.delete(id);
      const asked = { id_token_hint: session.idToken, post_logout_redirect_uri: `${url}/signed-out` };
      return goTo(oidc.buildEndSessionUrl(config, asked));
    }
    if (here.pathname !== "/admin")
      return show(200, `Notes of ${session.username}, roles: ${session.roles.length}`);
    return session.roles.includes("NOTES_ADMIN")
      ? show(200, "Notes administration")
      : show(403, "Admins only");
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error) => response.writeHead(500).end(`${error} ${error.cause ?? ""}`));
  }).listen(Number(new URL(url).port), "127.0.0.1");
  await once(server, "listening");
  return () => {
    server.closeAllConnections();
    server.close();
  };
}
