import { counted } from "@/components/ui/figures";
import { msg } from "@/lib/language";

export function userCount(count: number): string {
  return counted(count, msg("1 user"), msg("{count} users"));
}
