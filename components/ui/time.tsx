"use client";

import { type ReactNode, useSyncExternalStore } from "react";
import { relativeTime } from "./relative-time";

const TICK = 15_000;
const local = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "long" });

function subscribe(notify: () => void): () => void {
  const timer = setInterval(notify, TICK);
  return () => clearInterval(timer);
}

function currentTick(): number {
  return Math.floor(Date.now() / TICK) * TICK;
}

/** The server knows neither the reader's zone nor clock, so it writes UTC and the browser takes over. */
export function Time({ value, exact }: { value: string | Date; exact?: boolean }): ReactNode {
  const now = useSyncExternalStore(subscribe, currentTick, () => null);
  const date = new Date(value);
  const iso = date.toISOString();
  const full = now === null ? `${iso.slice(0, 16).replace("T", " ")} UTC` : local.format(date);
  return (
    <time dateTime={iso} title={full} className="whitespace-nowrap">
      {exact || now === null ? full : relativeTime(date.getTime(), now)}
    </time>
  );
}
