"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import { type ReactNode, useState } from "react";
import { MenuChoice } from "@/components/ui/dropdown-menu";
import { parseTheme, THEME_COOKIE } from "./theme";

const YEAR = 365 * 24 * 60 * 60;
const OPTIONS = [
  { value: "light", label: "Light", icon: <Sun /> },
  { value: "dark", label: "Dark", icon: <Moon /> },
  { value: "system", label: "System", icon: <Monitor /> },
];

function apply(theme: string): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = `${THEME_COOKIE}=${theme}; Path=/; Max-Age=${YEAR}; SameSite=Lax`;
}

/** Mounted only in an open menu, so never on the server. */
export function ThemeChoice(): ReactNode {
  const [theme] = useState(() => parseTheme(document.documentElement.dataset.theme));
  return <MenuChoice label="Theme" options={OPTIONS} value={theme} onChange={apply} />;
}
