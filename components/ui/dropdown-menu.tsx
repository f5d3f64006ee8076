"use client";

import { clsx } from "clsx";
import { Check, Ellipsis } from "lucide-react";
import { DropdownMenu as Primitive } from "radix-ui";
import { createContext, type ReactElement, type ReactNode, use, useRef } from "react";
import { IconButton } from "./button";
import { Link } from "./link";

const ITEM =
  "flex h-8 w-full cursor-pointer items-center gap-2.5 rounded-md px-2 -outline-offset-2 select-none data-disabled:cursor-not-allowed data-disabled:opacity-50 data-highlighted:bg-subtle [&_svg]:size-4 [&_svg]:shrink-0 [&_svg]:opacity-75";

/** Runs a choice once the menu has closed, so that a dialog opened by it can give the focus back. */
const AfterClose = createContext((choice: () => void) => choice());

type DropdownMenuProps = ({ trigger: ReactElement } | { label: string }) & {
  align?: "start" | "end";
  children: ReactNode;
};

/** With a `label` in place of a `trigger`, it opens from a "…" button of that name. */
export function DropdownMenu({ align = "end", children, ...opener }: DropdownMenuProps): ReactNode {
  const chosen = useRef<() => void>(null);
  return (
    <Primitive.Root modal={false}>
      <Primitive.Trigger asChild>
        {"trigger" in opener ? opener.trigger : <IconButton label={opener.label} icon={<Ellipsis />} />}
      </Primitive.Trigger>
      <Primitive.Content
        align={align}
        sideOffset={6}
        collisionPadding={8}
        className="popover max-h-(--radix-popper-available-height) min-w-52 overflow-y-auto p-1 text-left text-sm font-normal text-ink outline-none"
        onCloseAutoFocus={() => {
          chosen.current?.();
          chosen.current = null;
        }}
      >
        <AfterClose
          value={(choice) => {
            chosen.current = choice;
          }}
        >
          {children}
        </AfterClose>
      </Primitive.Content>
    </Primitive.Root>
  );
}

interface MenuItemProps {
  icon?: ReactNode;
  href?: string;
  onSelect?: () => void;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem({ icon, href, onSelect, danger, disabled, children }: MenuItemProps): ReactNode {
  const afterClose = use(AfterClose);
  const content = (
    <>
      {icon}
      {children}
    </>
  );
  return (
    <Primitive.Item
      asChild
      disabled={disabled}
      onSelect={() => onSelect && afterClose(onSelect)}
      className={clsx(ITEM, danger && "text-danger")}
    >
      {href ? <Link href={href}>{content}</Link> : <div>{content}</div>}
    </Primitive.Item>
  );
}

export function MenuSeparator(): ReactNode {
  return <Primitive.Separator className="-mx-1 my-1 border-t" />;
}

interface MenuChoiceProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  options: readonly { value: string; label: string; icon?: ReactNode }[];
}

export function MenuChoice({ label, value, onChange, options }: MenuChoiceProps): ReactNode {
  return (
    <Primitive.RadioGroup aria-label={label} value={value} onValueChange={onChange}>
      <Primitive.Label className="px-2 py-1 text-xs text-muted">{label}</Primitive.Label>
      {options.map((option) => (
        <Primitive.RadioItem key={option.value} value={option.value} className={ITEM}>
          {option.icon}
          {option.label}
          <Primitive.ItemIndicator className="ml-auto">
            <Check />
          </Primitive.ItemIndicator>
        </Primitive.RadioItem>
      ))}
    </Primitive.RadioGroup>
  );
}
