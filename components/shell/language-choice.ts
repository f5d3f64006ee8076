import { LANGUAGE_COOKIE } from "@/lib/language/languages";
import { keepPreference } from "./preference";

export function switchLanguage(language: string): void {
  keepPreference(LANGUAGE_COOKIE, language);
  location.reload();
}
