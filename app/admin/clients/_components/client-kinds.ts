import type { ClientSettings } from "@/lib/contracts/clients";

interface ClientKind {
  label: string;
  hint: string;
  settings: Pick<ClientSettings, "public" | "grantTypes">;
}

/** Starting points for a new client. Nothing but their settings is stored. */
export const CLIENT_KINDS = {
  web: {
    label: "Web application",
    hint: "Signs people in, and keeps a secret on its server.",
    settings: { public: false, grantTypes: ["authorization_code", "refresh_token"] },
  },
  public: {
    label: "Browser or mobile app",
    hint: "Signs people in, and has nowhere to keep a secret.",
    settings: { public: true, grantTypes: ["authorization_code", "refresh_token"] },
  },
  service: {
    label: "Service",
    hint: "A program that acts as itself, with roles of its own.",
    settings: { public: false, grantTypes: ["client_credentials"] },
  },
  resource: {
    label: "Resource server",
    hint: "An API that only asks whether a token is good.",
    settings: { public: false, grantTypes: [] },
  },
} satisfies Record<string, ClientKind>;

export type KindName = keyof typeof CLIENT_KINDS;

export function signsPeopleIn(kind: KindName): boolean {
  return kind === "web" || kind === "public";
}
