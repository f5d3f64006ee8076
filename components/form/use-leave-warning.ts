import { useEffect } from "react";
import { t } from "@/lib/language";

/** Asks before a link, a reload or closing the tab drops unsaved changes. */
export function useLeaveWarning(active: boolean): void {
  useEffect(() => {
    if (!active) return;
    const listening = new AbortController();
    const { signal } = listening;
    window.addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
    document.addEventListener("click", (event) => confirmLeaving(event), { signal, capture: true });
    return () => listening.abort();
  }, [active]);
}

/** Two dirty forms on one page ask one question. */
const handled = new WeakSet<Event>();

function confirmLeaving(event: MouseEvent): void {
  if (handled.has(event)) return;
  handled.add(event);
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  if (!link || link.target === "_blank" || event.metaKey || event.ctrlKey || event.shiftKey) return;
  const samePage = link.pathname === location.pathname && link.search === location.search;
  if (link.origin !== location.origin || samePage) return;
  if (window.confirm(t("Leave this page? Your changes are not saved."))) return;
  event.preventDefault();
  event.stopPropagation();
}
