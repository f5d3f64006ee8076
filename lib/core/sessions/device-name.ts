import Bowser from "bowser";

/** Such as "Firefox on Linux". A program is named by the first word of its User-Agent. */
export function deviceName(userAgent: string | null): string {
  const [product] = /^[^\s/]{1,40}/.exec(userAgent ?? "") ?? [];
  if (!userAgent || !product) return "Unknown device";
  if (product !== "Mozilla") return product;
  const { browser, os } = Bowser.parse(userAgent);
  return [browser.name?.slice(0, 40) || "A browser", os.name].filter(Boolean).join(" on ");
}
