import { clsx } from "clsx";
import { type ReactNode, useId } from "react";
import { t } from "@/lib/language";

export interface FieldText {
  label: ReactNode;
  hint?: ReactNode;
  optional?: boolean;
}

export interface ControlProps {
  id: string;
  "aria-describedby"?: string;
  "aria-invalid"?: true;
}

interface FieldProps extends FieldText {
  /** Tells `useActionForm` that errors for this name are shown here. */
  name?: string;
  error?: string;
  /** Puts the control beside its label, for a switch. */
  inline?: boolean;
  children: (control: ControlProps) => ReactNode;
}

export function Field({ label, hint, optional, name, error, inline, children }: FieldProps): ReactNode {
  const id = useId();
  const control = children({
    id,
    "aria-describedby": clsx(error && `${id}-error`, hint && `${id}-hint`) || undefined,
    "aria-invalid": error ? true : undefined,
  });
  return (
    <div data-field={name} className="flex min-w-0 items-start gap-4">
      <div className={clsx("flex min-w-0 flex-1 flex-col", inline ? "gap-0.5" : "gap-1.5")}>
        <div className="flex items-baseline gap-2">
          <label htmlFor={id} className="font-medium">
            {label}
          </label>
          {optional && <span className="text-xs text-muted">{t("Optional")}</span>}
        </div>
        {!inline && control}
        {error && (
          <p id={`${id}-error`} role="alert" className="text-[13px] wrap-anywhere text-danger">
            {error}
          </p>
        )}
        {hint && (
          <p id={`${id}-hint`} className="text-[13px] text-muted">
            {hint}
          </p>
        )}
      </div>
      {inline && control}
    </div>
  );
}
