"use client";

import "./globals.css";
import type { ErrorInfo } from "next/error";
import type { ReactNode } from "react";
import ErrorPage from "./error";

export default function GlobalError(props: ErrorInfo): ReactNode {
  return (
    <html lang="en">
      <body>
        <title>Error · Rolegate</title>
        <ErrorPage {...props} />
      </body>
    </html>
  );
}
