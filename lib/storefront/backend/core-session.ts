import type { Caller } from "@/lib/identity/rules/outcome";
import type { ShopperSession } from "@/lib/identity/sessions/sessions";
import type { Device } from "@/lib/identity/shoppers/devices";

// Pages hold views. The rows that a view was made from, password hash and all, stay in this folder.

/** As it was when the request began, so that a write can tell if another has come between. */
export type CoreSession = { session: ShopperSession; device: Device; caller: Caller };

type View = { session: object };

const behindViews = new WeakMap<View["session"], CoreSession>();

export function keepBehind(view: View, core: CoreSession): void {
  behindViews.set(view.session, core);
}

export function behind(view: View): CoreSession {
  const core = behindViews.get(view.session);
  if (!core) throw new Error("This session did not come from findSignedIn");
  return core;
}
