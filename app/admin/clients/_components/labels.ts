import { MAIL_CODE_GRANT, type GrantType } from "@/lib/contracts/clients";

export const GRANTS: Record<GrantType, { label: string; hint: string }> = {
  authorization_code: { label: "Authorization code", hint: "People sign in through their browser." },
  refresh_token: { label: "Refresh token", hint: "The client renews tokens without asking again." },
  client_credentials: { label: "Client credentials", hint: "The client acts as itself, with its own roles." },
  password: { label: "Password", hint: "The client sends a username and a password." },
  implicit: { label: "Implicit", hint: "Tokens come straight back in the browser's address." },
  [MAIL_CODE_GRANT]: { label: "Mailed code", hint: "The client trades a code from an email for tokens." },
};

export function clientPath(clientId: string): string {
  return `/admin/clients/${encodeURIComponent(clientId)}`;
}
