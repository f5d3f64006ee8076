"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import { type ReactNode, useState } from "react";
import { MenuChoice } from "@/components/ui/dropdown-menu";
import { keepPreference } from "./preference";
import { parseTheme, THEME_COOKIE } from "./theme";

const OPTIONS = [
  { value: "light", label: "Light", icon: <Sun /> },
  { value: "dark", label: "Dark", icon: <Moon /> },
  { value: "system", label: "System", icon: <Monitor /> },
];

function apply(theme: string): void {
  document.documentElement.dataset.theme = theme;
  keepPreference(THEME_COOKIE, theme);
}

/** Mounted only in an open menu, so never on the server. */
export function ThemeChoice(): ReactNode {
  const [theme] = useState(() => parseTheme(document.documentElement.dataset.theme));
  return <MenuChoice label="Theme" options={OPTIONS} value={theme} onChange={apply} />;
}
