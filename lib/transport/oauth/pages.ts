import { html } from "hono/html";
import { t } from "@/lib/language";
import type { Page } from "./page-frame";

// These few pages are served without Next.js, at the protocol's own addresses and with its own statuses.

export function errorPage(error: string, description: string | undefined): Page {
  const advice = t(
    "Go back to the application and try again. If this keeps happening, show its administrator this:",
  );
  const content = html`<p>${advice}</p>
    <p class="cause"><b>${error}</b>${description}</p>`;
  return { title: t("This request cannot go on"), content };
}

export function signOutPage(client: string | undefined, fields: Record<string, string>): Page {
  const inputs = Object.entries(fields).map(
    ([name, value]) => html`<input type="hidden" name="${name}" value="${value}" />`,
  );
  const question = client
    ? t("{client} asks to sign you out of this site, and of every application that uses its sign-in.", {
        client,
      })
    : t("This signs you out of this site, and of every application that uses its sign-in.");
  const content = html`<p>${question}</p>
    <form method="post" action="/oauth/logout">
      ${inputs}
      <button name="confirm" value="yes" autofocus>${t("Sign out")}</button>
      <a href="/">${t("Stay signed in")}</a>
    </form>`;
  return { title: t("Sign out?"), content };
}

export function signedOutPage(): Page {
  const content = html`<p>${t("You can close this page.")}</p>
    <a href="/login">${t("Sign in again")}</a>`;
  return { title: t("You have signed out"), content };
}

/**
 * Browsers hold every redirect that follows a form to its page's `form-action 'self'`. So the way from one of our
 * pages to a client leads through a page that refreshes. Null where a plain redirect will do.
 */
export function onwardPage(
  target: string,
  publicUrl: string,
  header: (name: string) => string | undefined,
): Page | null {
  const fromOurPage =
    header("referer")?.startsWith(`${publicUrl}/`) && header("accept")?.includes("text/html");
  if (!fromOurPage || new URL(target, publicUrl).origin === publicUrl) return null;
  return {
    title: t("Returning to the application"),
    content: html`<a href="${target}">${t("Continue")}</a>`,
    head: html`<meta http-equiv="refresh" content="0;url=${target}" />`,
  };
}
