import type { ReactNode } from "react";
import { BrowserMessages } from "@/components/shell/browser-messages";
import { currentLanguage } from "@/lib/language";
import { CATALOGUE } from "@/lib/language/catalogue";

export function WithMessages({
  part,
  children,
}: {
  part: "entry" | "console";
  children: ReactNode;
}): ReactNode {
  const language = currentLanguage();
  return (
    <BrowserMessages language={language} part={CATALOGUE[language][part]}>
      {children}
    </BrowserMessages>
  );
}

/** A layout is kept across clicks, so its part of the catalogue is sent once. */
export function ConsoleLayout({ children }: { children: ReactNode }): ReactNode {
  return <WithMessages part="console">{children}</WithMessages>;
}
