import { connection } from "next/server";
import { cache, type CSSProperties } from "react";
import type { Brand } from "@/components/shell/brand";
import { brandColours } from "@/lib/contracts/brand-colours";
import { NO_BRANDING } from "@/lib/contracts/branding";
import { currentBranding } from "@/lib/core/branding/stored-branding";
import { getHost } from "@/lib/transport/web/host";

function accentOf(colour: string): CSSProperties {
  const { solid, soft, text } = brandColours(colour);
  return {
    "--color-accent-solid": solid,
    "--color-accent-soft": `light-dark(${soft.join()})`,
    "--color-accent": `light-dark(${text.join()})`,
  } as CSSProperties;
}

/** The page that reports a database outage needs a layout too, so this falls back to Rolegate's own look. */
export const pageBrand = cache(async (): Promise<{ brand: Brand; style?: CSSProperties }> => {
  await connection();
  const { name, logo, colour, version } = await currentBranding(getHost().runtime).catch(() => NO_BRANDING);
  return {
    brand: { name: name ?? "Rolegate", logo: logo && `/login/logo?v=${version}` }, // Not translated.
    style: colour ? accentOf(colour) : undefined,
  };
});
