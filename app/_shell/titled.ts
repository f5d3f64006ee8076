import type { Metadata } from "next";
import { t } from "@/lib/language";

/** A page's `generateMetadata`, from a title that `msg` has marked. */
export function titled(title: string): () => Metadata {
  return () => ({ title: t(title) });
}
