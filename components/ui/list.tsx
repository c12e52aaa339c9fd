import type { ReactNode } from "react";

/** A card of `Row`s, or of the `empty` text when there are none. */
export function List({ empty, children }: { empty: string; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return <p className="card row text-sm text-muted">{empty}</p>;
  return <ul className="card divide-y divide-line">{children}</ul>;
}

type RowProps = { title: ReactNode; detail?: ReactNode; children?: ReactNode };

export function Row({ title, detail, children }: RowProps): ReactNode {
  return (
    <li className="row">
      <div className="min-w-0 grow basis-48">
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1 font-medium">{title}</p>
        {detail && <p className="text-sm text-muted">{detail}</p>}
      </div>
      {children}
    </li>
  );
}
