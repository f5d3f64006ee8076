// oidc-provider alone: one client in its configuration, a plain-text secret, and its own store in memory.
import { generateKeyPairSync } from "node:crypto";
import Provider from "oidc-provider";

const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
const port = Number(process.env.PORT);

const provider = new Provider(`http://127.0.0.1:${port}`, {
  jwks: { keys: [privateKey.export({ format: "jwk" })] },
  clients: ["jwt", "opaque"].map((id) => ({
    client_id: id,
    client_secret: process.env.CLIENT_SECRET,
    grant_types: ["client_credentials"],
    response_types: [],
  })),
  ttl: { ClientCredentials: 3600 },
  routes: { token: "/oauth/token" },
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    resourceIndicators: {
      defaultResource: () => "urn:orders",
      getResourceServerInfo: (_ctx, _resource, client) => ({
        scope: "read write",
        accessTokenFormat: client.clientId,
      }),
    },
  },
});
provider.listen(port, "127.0.0.1", () => console.log("Ready"));
