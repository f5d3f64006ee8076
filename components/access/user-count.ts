import { figure } from "@/components/ui/figures";
import { t } from "@/lib/language";

export function userCount(count: number): string {
  return count === 1 ? t("1 user") : t("{count} users", { count: figure(count) });
}
