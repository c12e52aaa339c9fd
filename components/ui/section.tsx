import type { ReactNode } from "react";

type Props = { title: string; lead?: ReactNode; children: ReactNode };

export function Section({ title, lead, children }: Props): ReactNode {
  return (
    <section aria-label={title}>
      <h2 className="text-heading">{title}</h2>
      {lead && <p className="mt-1 text-sm text-muted">{lead}</p>}
      <div className="mt-3 grid grid-cols-1 gap-3">{children}</div>
    </section>
  );
}
