import type { Tally } from "@/lib/contracts/overview";
import { currentLanguage } from "@/lib/language";

export function tallyText({ count, capped }: Tally): string {
  return count.toLocaleString(currentLanguage()) + (capped ? "+" : "");
}
