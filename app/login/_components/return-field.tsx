"use client";

import type { ReactNode } from "react";
import { useBrowserValue } from "@/components/ui/use-browser-value";
import { withFragment } from "@/lib/transport/web/return-path";

/** No server sees the fragment of the URL that was asked for, but the browser carries it here through redirects. */
export function ReturnField({ callbackUrl }: { callbackUrl: string }): ReactNode {
  const fragment = useBrowserValue(() => location.hash, "");
  return <input type="hidden" name="callbackUrl" value={withFragment(callbackUrl, fragment)} />;
}
