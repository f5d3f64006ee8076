import { Fragment, type ReactNode } from "react";

export function DescriptionList({
  items,
}: {
  items: readonly { label: string; value: ReactNode }[];
}): ReactNode {
  return (
    <dl className="grid grid-cols-[fit-content(40%)_minmax(0,1fr)] items-baseline gap-x-8 gap-y-3 wrap-break-word">
      {items.map(({ label, value }) => (
        <Fragment key={label}>
          <dt className="text-muted">{label}</dt>
          <dd>{value ?? <span className="text-muted">—</span>}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
