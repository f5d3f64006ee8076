import { Search } from "lucide-react";
import { Dialog } from "radix-ui";
import { type ReactNode, useEffect, useState } from "react";
import { Overlay } from "@/components/ui/overlay";
import { t } from "@/lib/language";
import type * as Body from "./palette-body";
import { fieldProps, type PaletteControls } from "./palette-props";

let loaded: typeof Body | undefined;

/** The frame appears at once and takes what is typed, while the rest is fetched for the first time. */
export function PaletteDialog(controls: PaletteControls): ReactNode {
  const [body, setBody] = useState<typeof loaded | "failed">(loaded);
  const [query, setQuery] = useState("");
  const [opener] = useState(() => document.activeElement);
  useEffect(() => {
    import("./palette-body").then(
      (module) => setBody((loaded = module)),
      () => setBody("failed"),
    );
  }, []);
  return (
    <Dialog.Root open onOpenChange={controls.close}>
      <Overlay className="items-start justify-center p-3 sm:pt-[12vh]">
        <Dialog.Content
          aria-describedby={undefined}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
          className="popover relative flex max-h-full w-full max-w-xl flex-col overflow-clip outline-none"
        >
          <Dialog.Title className="sr-only">{t("Command palette")}</Dialog.Title>
          <Search className="absolute top-4.5 left-4 size-4 text-muted" />
          {typeof body === "object" ? (
            <body.PaletteBody {...controls} query={query} onQuery={setQuery} />
          ) : (
            <>
              <input
                {...fieldProps()}
                aria-label={t("Command palette")}
                value={query}
                onChange={({ target }) => setQuery(target.value)}
              />
              <p role="status" className="px-4 py-8 text-center text-muted">
                {body ? t("The search could not be loaded. Reload the page and try again.") : t("Searching…")}
              </p>
            </>
          )}
        </Dialog.Content>
      </Overlay>
    </Dialog.Root>
  );
}
