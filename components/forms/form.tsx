import type { ReactNode } from "react";
import { returnPath } from "@/lib/storefront/browser/return-path";
import type { FormAction } from "@/lib/storefront/forms/state";
import { ActionForm } from "./action-form";

type Props = {
  action: FormAction;
  next?: unknown;
  hidden?: Record<string, string>;
  children: ReactNode;
};

/** A form that works without JavaScript. `next` is where to go once the flow is done. */
export function Form({ action, next, hidden, children }: Props): ReactNode {
  return (
    <ActionForm action={action} renderId={crypto.randomUUID()}>
      {Object.entries({ ...hidden, next: returnPath(next, "") }).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {children}
    </ActionForm>
  );
}
