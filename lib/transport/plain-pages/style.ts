/** The look of the few pages that are served without Next.js, in the colours of app/globals.css. One line of ASCII. */
// Not translated.
export const STYLE = `
:root { color-scheme: light dark; font: 14px/1.5 ui-sans-serif, system-ui, sans-serif;
  --color-accent: light-dark(#4f3fd6, #aba3ff); --color-accent-soft: light-dark(#edebfe, #272448);
  --color-accent-solid: light-dark(#5646e0, #6555ec) }
[data-theme=light] { color-scheme: light }
[data-theme=dark] { color-scheme: dark }
* { box-sizing: border-box; margin: 0 }
body { min-height: 100dvh; display: flex; flex-direction: column; align-items: center; justify-content: center;
  gap: 24px; padding: 40px 16px 12vh; color: light-dark(#191a23, #ededf2);
  background: radial-gradient(70% 45% at top, var(--color-accent-soft), transparent) light-dark(#f7f7fa, #0e0f13) }
header { display: flex; align-items: center; gap: 10px; font-size: 16px; font-weight: 600 }
img { height: 28px; max-width: 96px; object-fit: contain }
main { width: 100%; max-width: 400px; padding: 32px; border-radius: 16px; text-align: center; overflow-wrap: anywhere;
  background: light-dark(#fff, #17181e); border: 1px solid light-dark(#e3e3eb, #2d2f39) }
main, form { display: grid; gap: 12px }
h1 { font-size: 20px; font-weight: 600; letter-spacing: -0.025em }
p { color: light-dark(#5d6072, #a2a5b5) }
code { padding: 2px 6px; border-radius: 6px; white-space: nowrap; user-select: all;
  color: light-dark(#191a23, #ededf2); background: light-dark(#f0f0f5, #272932) }
.cause { padding: 12px; border-radius: 8px; text-align: left; color: inherit; background: light-dark(#fdeeef, #391b20) }
.cause b { display: block; color: light-dark(#b9222f, #ff939a) }
a, button { padding: 8px 14px; border: 0; border-radius: 8px; font: inherit; font-weight: 500; cursor: pointer;
  text-decoration: none; color: var(--color-accent) }
button { margin-top: 8px; color: #fff; background: var(--color-accent-solid) }
`.replace(/\n */g, "");
