import { currentLanguage, t } from "@/lib/language";

export interface Notice {
  readonly title: string;
  readonly text: string;
  readonly reference?: string | null;
  readonly link?: { href: string; label: string };
}

/** The page is shown on another site's origin, where it can load nothing of ours. */
export const NOTICE_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

const STYLE = [
  ":root{color-scheme:light dark}",
  "body{margin:0;min-height:90vh;display:grid;place-items:center;font:15px/1.5 system-ui,sans-serif;",
  "background:light-dark(#f7f7fa,#0e0f13);color:light-dark(#191a23,#ededf2)}",
  "main{max-width:24rem;margin:1rem;padding:2rem;text-align:center;overflow-wrap:anywhere;border-radius:1rem;",
  "background:light-dark(#fff,#17181e);border:1px solid light-dark(#e3e3eb,#2d2f39)}",
  "h1{margin:0;font-size:1.25rem}p{margin:1rem 0 0;color:light-dark(#5d6072,#a2a5b5)}",
  "code{padding:.2em .5em;border-radius:.4em;white-space:nowrap;user-select:all;",
  "background:light-dark(#f0f0f5,#272932);color:light-dark(#191a23,#ededf2)}",
  "a{color:light-dark(#4f3fd6,#aba3ff)}",
].join("");

function escapeHtml(text: string): string {
  return text.replace(/[^ -~]|["&'<>{}]/gu, (character) => `&#${character.codePointAt(0)};`);
}

/** One line of ASCII, so that it can also travel in a header. Among the console's pages it needs their `nonce`. */
export function noticePage({ title, text, reference, link }: Notice, nonce?: string | null): string {
  return [
    `<!doctype html><html lang="${currentLanguage()}"><meta charset="utf-8">`,
    '<meta name="viewport" content="width=device-width">',
    `<title>${escapeHtml(title)}</title>`,
    `<style${nonce ? ` nonce="${escapeHtml(nonce)}"` : ""}>${STYLE}</style>`,
    `<main><h1>${escapeHtml(title)}</h1><p>${escapeHtml(text)}</p>`,
    reference &&
      `<p>${escapeHtml(t("An administrator can see why from this reference:"))} <code>${escapeHtml(reference)}</code></p>`,
    link && `<p><a href="${escapeHtml(link.href)}">${escapeHtml(link.label)}</a></p>`,
    "</main></html>",
  ].join("");
}
