import { clsx } from "clsx";
import { Check, Minus } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

type CheckboxProps = Omit<ComponentProps<"input">, "type"> & {
  /** Without one, give an `aria-label`. */
  label?: ReactNode;
  /** Client components only. It takes the place of `ref`. */
  indeterminate?: boolean;
};

const MARK = "pointer-events-none invisible size-3 stroke-[3.5] text-on-solid";

export function Checkbox({ label, indeterminate, className, ref, ...props }: CheckboxProps): ReactNode {
  function markMixed(input: HTMLInputElement | null): void {
    if (input) input.indeterminate = indeterminate === true;
  }
  return (
    <label
      className={clsx(
        "inline-flex cursor-pointer items-center gap-1.5 align-middle has-disabled:cursor-not-allowed",
        className,
      )}
    >
      <span className="grid size-6 shrink-0 place-items-center *:col-start-1 *:row-start-1">
        <input
          {...props}
          ref={indeterminate === undefined ? ref : markMixed}
          type="checkbox"
          className="peer size-4 cursor-[inherit] appearance-none rounded border border-line-strong bg-surface checked:border-accent-solid checked:bg-accent-solid indeterminate:border-accent-solid indeterminate:bg-accent-solid disabled:opacity-45"
        />
        <Check className={clsx(MARK, "relative peer-[:checked:not(:indeterminate)]:visible")} />
        <Minus className={clsx(MARK, "relative peer-indeterminate:visible")} />
      </span>
      {label}
    </label>
  );
}
