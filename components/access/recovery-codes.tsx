"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";
import { saveFile } from "@/components/ui/save-file";
import { msg, t } from "@/lib/language";

export const RECOVERY_CODES_HINT = msg(
  "If you lose your phone, each of these signs you in once. They are not shown again.",
);

export function RecoveryCodes({ codes }: { codes: readonly string[] }): ReactNode {
  const text = codes.map((code) => `${code}\n`).join("");
  function download(): void {
    saveFile(`rolegate-recovery-codes-${location.hostname}.txt`, new Blob([text], { type: "text/plain" }));
  }
  return (
    <div className="rounded-lg border bg-canvas">
      <ul aria-label={t("Recovery codes")} className="space-y-1 p-3 text-center font-mono text-[13px]">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex items-center justify-center gap-1 border-t p-1.5">
        <Button variant="ghost" size="sm" icon={<Download />} onClick={download}>
          {t("Download")}
        </Button>
        <CopyButton value={text} label={t("Copy recovery codes")} />
      </div>
    </div>
  );
}
