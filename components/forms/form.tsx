import type { ReactNode } from "react";
import type { FormAction } from "@/lib/storefront/forms/state";
import { returnPath } from "@/lib/storefront/return-path";
import { ActionForm } from "./action-form";

type Props = { action: FormAction; next?: unknown; children: ReactNode };

/** A form that works without JavaScript. `next` is where to go once the flow is done. */
export function Form({ action, next, children }: Props): ReactNode {
  return (
    <ActionForm action={action} renderId={crypto.randomUUID()}>
      <input type="hidden" name="next" value={returnPath(next, "")} />
      {children}
    </ActionForm>
  );
}
