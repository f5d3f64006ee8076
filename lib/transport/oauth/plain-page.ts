import { html, raw } from "hono/html";
import { parse } from "hono/utils/cookie";
import { createHash } from "node:crypto";
import { currentLanguage, t } from "@/lib/language";

// These few pages are served without Next.js, at the protocol's own addresses and with its own statuses.
// The colours are those of app/globals.css.

type Html = ReturnType<typeof html>;

// Not translated.
const STYLE = `
:root { color-scheme: light dark; font: 14px/1.5 ui-sans-serif, system-ui, sans-serif }
[data-theme="light"] { color-scheme: light }
[data-theme="dark"] { color-scheme: dark }
* { box-sizing: border-box; margin: 0 }
body { min-height: 100dvh; display: flex; flex-direction: column; align-items: center; justify-content: center;
  gap: 24px; padding: 40px 16px 12vh; color: light-dark(#191a23, #ededf2);
  background: radial-gradient(70% 45% at top, light-dark(#edebfe, #272448), transparent) light-dark(#f7f7fa, #0e0f13) }
header { display: flex; align-items: center; gap: 10px; font-size: 16px; font-weight: 600 }
main { width: 100%; max-width: 400px; padding: 32px; border-radius: 16px; text-align: center; overflow-wrap: anywhere;
  background: light-dark(#fff, #17181e); border: 1px solid light-dark(#e3e3eb, #2d2f39) }
main, form { display: grid; gap: 12px }
h1 { font-size: 20px; font-weight: 600; letter-spacing: -0.025em }
p { color: light-dark(#5d6072, #a2a5b5) }
.cause { padding: 12px; border-radius: 8px; text-align: left; color: inherit; background: light-dark(#fdeeef, #391b20) }
code { display: block; font-size: 13px; color: light-dark(#b9222f, #ff939a) }
a, button { padding: 8px 14px; border: 0; border-radius: 8px; font: inherit; font-weight: 500; cursor: pointer;
  text-decoration: none; color: light-dark(#4f3fd6, #aba3ff) }
button { margin-top: 8px; color: #fff; background: light-dark(#5646e0, #6555ec) }
`;

/** No form-action: `response_mode=form_post` posts to the client. oidc-provider adds its script's hash. */
export const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  `style-src 'sha256-${createHash("sha256").update(STYLE).digest("base64")}'`,
  "img-src 'self'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join("; ");

const THEME_COOKIE = "rolegate.theme";

function page(title: string, content: Html, cookies = "", head?: Html): string {
  const theme = parse(cookies, THEME_COOKIE)[THEME_COOKIE];
  return String(
    html`<!doctype html>
      <html lang="${currentLanguage()}" data-theme="${theme}">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>${title} · Rolegate</title>
          <link rel="icon" href="/icon.svg" />
          ${raw(`<style>${STYLE}</style>`)} ${head}
        </head>
        <body>
          <header><img src="/icon.svg" alt="" width="28" height="28" />Rolegate</header>
          <main>
            <h1>${title}</h1>
            ${content}
          </main>
        </body>
      </html>`,
  );
}

export function errorPage(error: string, description: string | undefined, cookies?: string): string {
  const advice = t(
    "Go back to the application and try again. If this keeps happening, show its administrator this:",
  );
  const content = html`<p>${advice}</p>
    <p class="cause"><code>${error}</code>${description}</p>`;
  return page(t("This request cannot go on"), content, cookies);
}

export function signOutPage(
  client: string | undefined,
  fields: Record<string, string>,
  cookies?: string,
): string {
  const inputs = Object.entries(fields).map(
    ([name, value]) => html`<input type="hidden" name="${name}" value="${value}" />`,
  );
  const question = client
    ? t("{client} asks to sign you out of Rolegate, and of every application that uses it.", { client })
    : t("This signs you out of Rolegate, and of every application that uses it.");
  const content = html`<p>${question}</p>
    <form method="post" action="/oauth/logout">
      ${inputs}
      <button name="confirm" value="yes" autofocus>${t("Sign out")}</button>
      <a href="/">${t("Stay signed in")}</a>
    </form>`;
  return page(t("Sign out?"), content, cookies);
}

export function signedOutPage(cookies?: string): string {
  const content = html`<p>${t("You can close this page.")}</p>
    <a href="/login">${t("Sign in again")}</a>`;
  return page(t("You have signed out"), content, cookies);
}

/**
 * Browsers hold every redirect that follows a form to its page's `form-action 'self'`. So the way from one of our
 * pages to a client leads through a page that refreshes. Null where a plain redirect will do.
 */
export function onwardPage(
  target: string,
  publicUrl: string,
  header: (name: string) => string | undefined,
): string | null {
  const fromOurPage =
    header("referer")?.startsWith(`${publicUrl}/`) && header("accept")?.includes("text/html");
  if (!fromOurPage || new URL(target, publicUrl).origin === publicUrl) return null;
  const refresh = html`<meta http-equiv="refresh" content="0;url=${target}" />`;
  return page(
    t("Returning to the application"),
    html`<a href="${target}">${t("Continue")}</a>`,
    header("cookie"),
    refresh,
  );
}
