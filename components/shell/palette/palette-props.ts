import type { ComponentProps } from "react";
import { t } from "@/lib/language";

export interface PaletteControls {
  close: () => void;
  go: (href: string) => void;
  signOut: () => void;
}

/** Shared by the palette's field and the one that stands in for it while it loads. */
export function fieldProps(): ComponentProps<"input"> {
  return {
    autoFocus: true,
    maxLength: 200,
    placeholder: t("Type a name or a command…"),
    className: "h-13 w-full shrink-0 border-b pr-4 pl-11 text-base outline-none placeholder:text-muted",
    onFocus: ({ target }) => target.setSelectionRange(target.value.length, target.value.length),
  };
}
