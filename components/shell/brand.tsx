"use client";

import { createContext, type ReactNode } from "react";

export interface Brand {
  name: string;
  /** Its address; null for Rolegate's own mark. */
  logo: string | null;
}

export const BrandContext = createContext<Brand>({ name: "Rolegate", logo: null }); // Not translated.

export function BrandProvider({ brand, children }: { brand: Brand; children: ReactNode }): ReactNode {
  return <BrandContext value={brand}>{children}</BrandContext>;
}
