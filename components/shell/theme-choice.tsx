"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import { type ReactNode, useState } from "react";
import { MenuChoice } from "@/components/ui/dropdown-menu";
import { parseTheme, switchTheme } from "./theme";

const OPTIONS = [
  { value: "light", label: "Light", icon: <Sun /> },
  { value: "dark", label: "Dark", icon: <Moon /> },
  { value: "system", label: "System", icon: <Monitor /> },
];

/** Mounted only in an open menu, so never on the server. */
export function ThemeChoice(): ReactNode {
  const [theme] = useState(() => parseTheme(document.documentElement.dataset.theme));
  return <MenuChoice label="Theme" options={OPTIONS} value={theme} onChange={switchTheme} />;
}
