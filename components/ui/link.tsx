"use client";

import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { createPortal } from "react-dom";

export type LinkProps = Omit<ComponentProps<typeof NextLink>, "prefetch">;

/** Never prefetches, since access can change between the prefetch and the click. */
export function Link({ children, className = "link", ...props }: LinkProps): ReactNode {
  return (
    <NextLink {...props} className={className} prefetch={false}>
      {children}
      <Progress />
    </NextLink>
  );
}

function Progress(): ReactNode {
  const { pending } = useLinkStatus();
  if (!pending) return null;
  return createPortal(
    <div aria-hidden className="fixed inset-x-0 top-0 z-70 h-0.5 origin-left animate-progress bg-accent" />,
    document.body,
  );
}
