const YEAR = 365 * 24 * 60 * 60;

/** In a cookie, so that the server renders the next page accordingly. */
export function keepPreference(name: string, value: string): void {
  document.cookie = `${name}=${value}; Path=/; Max-Age=${YEAR}; SameSite=Lax`;
}
