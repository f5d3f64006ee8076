import { clsx } from "clsx";
import type { ComponentProps, ReactNode } from "react";

export function Input({ className, ...props }: ComponentProps<"input">): ReactNode {
  return <input {...props} className={clsx("control", className)} />;
}

export function Textarea({ className, ...props }: ComponentProps<"textarea">): ReactNode {
  return <textarea rows={3} {...props} className={clsx("control block py-2", className)} />;
}
