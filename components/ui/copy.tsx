"use client";

import { Check, Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { t } from "@/lib/language";
import { IconButton } from "./button";
import { toast } from "./toast";

export function CopyButton({ value, label = t("Copy") }: { value: string; label?: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
      setTimeout(() => setCopied(false), 2000);
    } catch {
      // Browsers offer no clipboard over plain HTTP.
      toast.error(t("The browser did not allow copying. Select the text and copy it yourself."));
    }
  }
  return (
    <>
      <IconButton
        label={label}
        icon={copied ? <Check className="text-success" /> : <Copy />}
        onClick={copy}
      />
      <span role="status" className="sr-only">
        {copied && t("Copied")}
      </span>
    </>
  );
}

/** `label` names the value for the button: "link" gives "Copy link". */
export function CopyField({ value, label }: { value: string; label: string }): ReactNode {
  return (
    <div className="flex items-center gap-2 rounded-lg border bg-canvas p-0.5 pl-3">
      <code className="min-w-0 flex-1 py-1 font-mono text-[13px] wrap-anywhere select-all">{value}</code>
      <CopyButton value={value} label={t("Copy {label}", { label })} />
    </div>
  );
}
