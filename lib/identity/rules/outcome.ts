/** The core answers with outcomes. Only the unexpected throws. */
export type Outcome<Value extends object, Failure> = ({ ok: true } & Value) | Failure;

export type Refused<Reason extends string> = { ok: false; reason: Reason };

export type Limit =
  "back-off" | "ip" | "tenant" | "name-claims" | "sends" | "wrong-guesses" | "nameless-guesses";

export type Throttled = Refused<"throttled"> & {
  limit: Limit;
  allowed: number;
  retryAfterSeconds: number;
};

/** Who is asking: what limits count by, what the audit trail records, and the language that they read. */
export type Caller = {
  ip: string;
  channel: string;
  clientId?: string;
  admin?: string;
  locale?: string;
};

export function refused<Reason extends string>(reason: Reason): Refused<Reason> {
  return { ok: false, reason };
}

export function throttled(limit: Limit, allowed: number, waitMs: number): Throttled {
  const retryAfterSeconds = Math.max(1, Math.ceil(waitMs / 1000));
  return { ...refused("throttled"), limit, allowed, retryAfterSeconds };
}
