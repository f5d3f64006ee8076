"use client";

import { clsx } from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { useFormStatus } from "react-dom";
import { Link, type LinkProps } from "./link";
import { Spinner } from "./spinner";

const VARIANTS = {
  primary: "bg-accent-solid text-on-solid shadow-card hover:brightness-90",
  secondary: "border border-line-strong/45 bg-surface text-ink shadow-card hover:bg-subtle",
  ghost: "text-muted hover:bg-subtle hover:text-ink aria-expanded:bg-subtle",
  danger: "bg-danger-solid text-on-solid shadow-card hover:brightness-90",
  "danger-outline": "border border-danger/40 bg-surface text-danger shadow-card hover:bg-danger-soft",
};
const SIZES = { sm: "h-8 gap-1.5 px-2.5 text-[13px]", md: "h-9 gap-2 px-3.5", icon: "size-8" };

interface Look {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  icon?: ReactNode;
}

function classes({ variant = "secondary", size = "md" }: Look, className?: string): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center rounded-lg font-medium whitespace-nowrap transition-colors select-none",
    "disabled:cursor-not-allowed disabled:opacity-50 aria-disabled:cursor-progress [&_svg]:size-4 [&_svg]:shrink-0",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

export type ButtonProps = ComponentProps<"button"> & Look & { pending?: boolean };

/** While pending it ignores clicks but is not `disabled`, which would drop the keyboard's focus. */
export function Button({
  variant,
  size,
  icon,
  pending,
  type = "button",
  className,
  onClick,
  children,
  ...props
}: ButtonProps): ReactNode {
  const form = useFormStatus();
  const busy = pending ?? (type === "submit" && form.pending);
  return (
    <button
      {...props}
      type={type}
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      className={classes({ variant, size }, className)}
    >
      {busy ? <Spinner /> : icon}
      {children}
    </button>
  );
}

export function ButtonLink({
  variant,
  size,
  icon,
  className,
  children,
  ...props
}: LinkProps & Look): ReactNode {
  return (
    <Link {...props} className={classes({ variant, size }, className)}>
      {icon}
      {children}
    </Link>
  );
}

export function IconButton({
  label,
  ...props
}: Omit<ButtonProps, "size" | "children"> & { label: string; icon: ReactNode }): ReactNode {
  return <Button variant="ghost" size="icon" aria-label={label} title={label} {...props} />;
}
