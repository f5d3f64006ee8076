export const THEME_COOKIE = "rolegate.theme";

export type Theme = "light" | "dark" | "system";

export function parseTheme(text: string | undefined): Theme {
  return text === "light" || text === "dark" ? text : "system";
}
