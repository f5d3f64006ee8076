/** Each language under its own name for itself. */
export const LANGUAGES = { en: "English", "zh-CN": "简体中文" } as const; // Not translated.
export type Language = keyof typeof LANGUAGES;

export const LANGUAGE_COOKIE = "rolegate.language";

function languageOf(tag: string): Language | undefined {
  const primary = tag.trim().toLowerCase().split("-")[0];
  return (Object.keys(LANGUAGES) as Language[]).find((each) => each.split("-")[0] === primary);
}

/** The language that was chosen, or else the one that the browser likes best (RFC 9110, section 12.5.4). */
export function chooseLanguage(chosen: string | undefined, acceptLanguage = ""): Language {
  const accepted = acceptLanguage
    .split(",", 20)
    .map((entry) => entry.split(/;\s*q=/))
    .map(([tag = "", weight = "1"]) => ({ language: languageOf(tag), weight: Number(weight) }))
    .filter(({ language, weight }) => language && weight > 0)
    .sort((a, b) => b.weight - a.weight);
  return languageOf(chosen ?? "") ?? accepted[0]?.language ?? "en";
}
