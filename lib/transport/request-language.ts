import { parse } from "hono/utils/cookie";
import type { IncomingHttpHeaders } from "node:http";
import { chooseLanguage, LANGUAGE_COOKIE, type Language } from "@/lib/language/languages";

export function requestLanguage(headers: IncomingHttpHeaders): Language {
  const chosen = parse(headers.cookie ?? "", LANGUAGE_COOKIE)[LANGUAGE_COOKIE];
  return chooseLanguage(chosen, headers["accept-language"]);
}
