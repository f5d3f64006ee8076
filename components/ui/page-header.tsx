import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "./link";

interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  back?: { href: string; label: string };
  /** Drawn before the title, such as an avatar. */
  media?: ReactNode;
  badges?: ReactNode;
  actions?: ReactNode;
}

export function PageHeader({ title, description, back, media, badges, actions }: PageHeaderProps): ReactNode {
  return (
    <header>
      {back && (
        <Link
          href={back.href}
          className="mb-3 inline-flex h-6 items-center gap-1.5 rounded-sm font-medium text-muted hover:text-ink"
        >
          <ArrowLeft className="size-4" />
          {back.label}
        </Link>
      )}
      <div className="flex flex-wrap items-center gap-4">
        {media}
        <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
          <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
            <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
            {badges}
          </div>
          {description && <p className="mt-1 max-w-2xl text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
    </header>
  );
}
