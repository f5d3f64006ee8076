"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { keepPreference } from "@/components/shell/preference";

/** The server counts by the reader's days, and only the browser knows when those begin. */
export function KeepTimeZone({ cookie, told }: { cookie: string; told: string }): null {
  const router = useRouter();
  useEffect(() => {
    const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
    if (timeZone === told) return;
    keepPreference(cookie, encodeURIComponent(timeZone));
    router.refresh();
  }, [cookie, told, router]);
  return null;
}
