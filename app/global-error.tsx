"use client";

import "./globals.css";
import type { ErrorInfo } from "next/error";
import type { ReactNode } from "react";
import { currentLanguage, t } from "@/lib/language";
import ErrorPage from "./error";

export default function GlobalError(props: ErrorInfo): ReactNode {
  return (
    <html lang={currentLanguage()}>
      <body>
        <title>{t("Error · Rolegate")}</title>
        <ErrorPage {...props} />
      </body>
    </html>
  );
}
