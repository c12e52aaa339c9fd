import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { Application } from "@/lib/identity/clients/applications";
import { findNamedShopper, type Identifiers } from "@/lib/identity/codes/identifiers";
import { admit } from "@/lib/identity/guards/limits";
import { refused, type Caller, type Refused } from "@/lib/identity/rules/outcome";
import type { Session } from "@/lib/identity/sessions/sessions";
import { deviceFrom } from "@/lib/identity/shoppers/devices";
import type { Attempt } from "@/lib/identity/sign-in/gate";
import type { Call } from "../http/endpoint";
import * as field from "../http/fields";
import { readJson, type Input } from "../http/input";
import { deviceLabel } from "../http/origin";
import type { KiboFailure } from "./errors";

/** A call from a known application. */
export type KiboCall = Call & {
  application: Application;
  caller: Caller;
  /** x-vol-user-claims as sent, and the live session behind it, if there is one. */
  claims: string | null;
  session: Session | null;
};

export type KiboHandler = (call: KiboCall) => Promise<Response | KiboFailure>;

/** Kibo's models send null, "" and 0 for what is not set. */
export function optional<T>(schema: z.ZodType<T>): z.ZodOptional<z.ZodType<T | undefined>> {
  return z.preprocess((value) => value || undefined, schema.optional()).optional();
}

export const deviceFields = z.object({
  fingerprint: optional(field.fingerprint),
  region: optional(field.region),
});

/** For any call that takes a guess or sends mail: reads its body, then applies bot back-off. */
export async function readLimited<T>(
  { request, ip }: KiboCall,
  schema: z.ZodType<T>,
): Promise<Input<T> | KiboFailure> {
  const body = await readJson(request, schema);
  if (!body.ok) return body;
  const admitted = await admit(ip);
  return admitted.ok ? body : admitted;
}

/** A guest's `usid` carries over. */
export function attemptOf(
  { caller, request, session }: KiboCall,
  fields: z.infer<typeof deviceFields>,
): Attempt {
  return {
    caller,
    device: deviceFrom(fields, deviceLabel(request)),
    usid: session?.usid ?? randomUUID(),
  };
}

/** A call that names a shopper acts only on that shopper. */
export async function checkNamed(
  { session }: KiboCall,
  named: Identifiers,
): Promise<{ ok: true } | Refused<"other-shopper">> {
  const isAllowed = !session?.shopper || (await findNamedShopper(named))?.id === session.shopper.id;
  return isAllowed ? { ok: true } : refused("other-shopper");
}

export function emptyReply(): Response {
  return new Response(null, { status: 200 });
}
