"use client";

import { Search } from "lucide-react";
import { type ReactNode, use } from "react";
import { IconButton } from "@/components/ui/button";
import { useBrowserValue } from "@/components/ui/use-browser-value";
import { t } from "@/lib/language";
import { OpenPalette } from "./palette-host";

const OPENS = { "aria-haspopup": "dialog", "aria-keyshortcuts": "Control+K Meta+K" } as const;

function shortcut(): string {
  return /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘ K" : "Ctrl K"; // Not translated.
}

export function SearchButton(): ReactNode {
  const open = use(OpenPalette);
  const keys = useBrowserValue(shortcut, "");
  return (
    <button
      {...OPENS}
      type="button"
      onClick={open}
      className="mx-3 mb-1 flex h-8 shrink-0 items-center gap-2.5 rounded-lg border bg-canvas px-2.5 text-muted hover:text-ink max-lg:hidden"
    >
      <Search className="size-4 shrink-0" />
      <span className="flex-1 text-left">{t("Search")}</span>
      <kbd aria-hidden className="font-sans text-xs">
        {keys}
      </kbd>
    </button>
  );
}

/** For the phone's header. */
export function SearchIconButton(): ReactNode {
  return (
    <IconButton
      {...OPENS}
      label={t("Search")}
      icon={<Search />}
      onClick={use(OpenPalette)}
      className="ml-auto"
    />
  );
}
