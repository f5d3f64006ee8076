import type { ReactNode } from "react";
import { LanguageLinks } from "./language-links";
import { Logo } from "./logo";

interface AuthCardProps {
  title?: string;
  description?: ReactNode;
  footer?: ReactNode;
  children: ReactNode;
}

/** A whole page, for those shown without the sidebar. */
export function AuthCard({ title, description, footer, children }: AuthCardProps): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-6 bg-radial-[70%_45%_at_top] from-accent-soft to-transparent px-4 pt-10 pb-[12vh]">
      <Logo />
      <div className="panel flex w-full max-w-100 flex-col gap-5 rounded-2xl p-6 sm:p-8">
        {title && (
          <div className="text-center">
            <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
            {description && <p className="mt-1.5 text-pretty text-muted">{description}</p>}
          </div>
        )}
        {children}
      </div>
      {footer && <div className="max-w-100 text-center text-[13px] text-muted">{footer}</div>}
      <LanguageLinks />
    </main>
  );
}
