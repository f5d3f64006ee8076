import { clsx } from "clsx";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import type { Option } from "./option";

export type SelectProps = Omit<ComponentProps<"select">, "children"> & {
  options: readonly Option[];
  /** Adds a first option whose value is empty. */
  placeholder?: string;
};

export function Select({ options, placeholder, className, ...props }: SelectProps): ReactNode {
  return (
    <div className={clsx("relative", className)}>
      <select {...props} className="control appearance-none truncate pr-8">
        {placeholder && <option value="">{placeholder}</option>}
        {options.map(({ value, label, disabled }) => (
          <option key={value} value={value} disabled={disabled}>
            {label ?? value}
          </option>
        ))}
      </select>
      <ChevronDown className="pointer-events-none absolute top-2.5 right-2.5 size-4 text-muted" />
    </div>
  );
}
