import type { Tone } from "@/components/ui/tone";
import type { ImportStatus } from "@/lib/contracts/imports";
import { USER_FIELDS } from "@/lib/contracts/user-files";

export const STATUSES: Record<ImportStatus, { label: string; tone: Tone }> = {
  checking: { label: "Checking", tone: "accent" },
  writing: { label: "Writing", tone: "accent" },
  done: { label: "Done", tone: "success" },
  refused: { label: "Nothing written", tone: "danger" },
  unfinished: { label: "Unfinished", tone: "warning" },
};

const LABELS = new Map<string, string>(Object.entries(USER_FIELDS));

export function fieldLabel(field: string): string {
  return LABELS.get(field) ?? field;
}

export function figure(count: number): string {
  return count.toLocaleString("en");
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function runPath(id: string): string {
  return `/admin/users/import?run=${id}`;
}
