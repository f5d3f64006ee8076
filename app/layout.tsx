import "@fontsource-variable/inter/index.css";
import "./globals.css";
import type { Metadata } from "next";
import { cookies, headers } from "next/headers";
import type { ReactNode } from "react";
import { parseTheme, THEME_COOKIE } from "@/components/shell/theme";
import { currentLanguage } from "@/lib/language";
import { WithMessages } from "./_shell/with-messages";

export const metadata: Metadata = {
  title: { default: "Rolegate", template: "%s · Rolegate" },
  robots: { index: false, follow: false },
};

/** zod tries `new Function` when its first schema is built, which the CSP reports, unless told before then. */
const ZOD_WITHOUT_EVAL = "(globalThis.__zod_globalConfig??={}).jitless=true";

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = parseTheme((await cookies()).get(THEME_COOKIE)?.value);
  const nonce = (await headers()).get("x-nonce") ?? undefined;
  return (
    <html lang={currentLanguage()} data-theme={theme}>
      <body>
        {/* Browsers blank the nonce attribute, which React would take for a mismatch. */}
        <script nonce={nonce} suppressHydrationWarning>
          {ZOD_WITHOUT_EVAL}
        </script>
        <WithMessages part="entry">{children}</WithMessages>
      </body>
    </html>
  );
}
