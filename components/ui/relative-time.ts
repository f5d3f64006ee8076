import { currentLanguage, t } from "@/lib/language";

const DAY = 86_400_000;
const UNITS = [
  ["year", 365 * DAY],
  ["month", 30 * DAY],
  ["day", DAY],
  ["hour", 3_600_000],
  ["minute", 60_000],
] as const;

export function relativeTime(moment: number, now: number): string {
  const distance = Math.abs(moment - now);
  const unit = UNITS.find(([, length]) => distance >= length);
  if (!unit) return t("just now");
  const format = new Intl.RelativeTimeFormat(currentLanguage());
  return format.format(Math.sign(moment - now) * Math.round(distance / unit[1]), unit[0]);
}
