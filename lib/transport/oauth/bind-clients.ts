import type { Client, ClientMetadata, KoaContextWithOIDC, Provider } from "oidc-provider";
import type { ClientNode } from "@/lib/core/access/client-node";
import { clientSecretMatches } from "@/lib/core/clients/client-secret";
import type { Runtime } from "@/lib/core/runtime";
import { callOf, clientOf } from "./provider-call";

/** RFC 8252 section 7.3: an installed app listens on whichever port is free. */
const ANY_PORT = /^http:\/\/(127\.0\.0\.1|\[::1\]):\d{1,5}(?=\/|$)/;

interface ClientClass {
  new (metadata: ClientMetadata): Client;
  Schema: { prototype: { redirectUris(): void } };
}

function metadataOf({ clientId, public: isPublic, grantTypes, redirectUris }: ClientNode): ClientMetadata {
  return {
    client_id: clientId,
    // It must have one, but never compares it.
    ...(!isPublic && { client_secret: "stored as a hash" }),
    token_endpoint_auth_method: isPublic ? "none" : "client_secret_basic",
    grant_types: [...grantTypes],
    response_types: [
      ...(grantTypes.includes("authorization_code") ? (["code"] as const) : []),
      ...(grantTypes.includes("implicit") ? (["id_token token"] as const) : []),
    ],
    redirect_uris: [...redirectUris],
  };
}

export function isClientOrigin(koa: KoaContextWithOIDC, origin: string): boolean {
  const { caller, snapshot } = callOf(koa);
  const origins = clientOf(koa).redirectUris.map((uri) => new URL(uri).origin);
  return (
    origin !== "null" &&
    [caller.runtime.config.url, ...snapshot.settings.corsOrigins, ...origins].includes(origin)
  );
}

/** Clients come from the request's snapshot, so a change counts at once and costs no query. */
export function bindClients(provider: Provider, runtime: Runtime): void {
  const Model = provider.Client as unknown as ClientClass;
  // They were checked when the client was saved, by rules that also suit old clients on plain HTTP.
  Model.Schema.prototype.redirectUris = () => undefined;

  const made = new WeakMap<ClientNode, Client>();
  const make = (node: ClientNode): Client =>
    Object.assign(new Model(metadataOf(node)), {
      compareClientSecret: (secret: string) => clientSecretMatches(node, secret, runtime.now().getTime()),
      includeSid: () => true,
      redirectUriAllowed: (uri: string) =>
        node.redirectUris.includes(uri) ||
        (node.public && node.redirectUris.includes(uri.replace(ANY_PORT, "http://$1"))),
    });

  provider.Client.find = async (id) => {
    const node = callOf().snapshot.clients.get(id);
    if (!node?.enabled) return undefined;
    if (!made.has(node)) made.set(node, make(node));
    return made.get(node);
  };
}
