import { historyOf, type AuditEntry } from "@/lib/identity/guards/audit";
import { listSessions } from "@/lib/identity/sessions/session-list";
import { findSession, signOut, type Origin } from "@/lib/identity/sessions/sessions";
import { forgetDevice, listDevices, type KnownDevice } from "@/lib/identity/shoppers/devices";
import { behind } from "./core-session";
import type { SignedIn } from "./signed-in";

// What the security page shows and does. No vendor API has a route for any of it.

export type SessionView = { id: string; origin: Origin };

export type DeviceView = Pick<KnownDevice, "id" | "label" | "validated" | "lastSignInAt">;

/** A shopper learns that staff acted, but not who, or from where. */
export type Activity = Pick<AuditEntry, "id" | "at" | "event"> &
  ({ byStaff: true } | { ip: string | null });

/** Newest first. */
export async function sessionsOf(signedIn: SignedIn): Promise<SessionView[]> {
  const sessions = await listSessions(behind(signedIn).session.shopper);
  return sessions.map(({ id, origin }) => ({ id, origin }));
}

export async function devicesOf(
  signedIn: SignedIn,
): Promise<(DeviceView & { isThisOne: boolean })[]> {
  const { session, device } = behind(signedIn);
  return (await listDevices(session.shopper)).map(({ id, label, validated, lastSignInAt }) => ({
    id,
    label,
    validated,
    lastSignInAt,
    isThisOne: id === device.id,
  }));
}

/** Newest first. */
export async function activityOf({ shopper }: SignedIn, count?: number): Promise<Activity[]> {
  return (await historyOf(shopper.id, count)).map(({ id, at, event, ip, admin }) => ({
    id,
    at,
    event,
    ...(admin ? { byStaff: true } : { ip }),
  }));
}

/** Does nothing if the session is not this shopper's. */
export async function endSession(signedIn: SignedIn, id: string): Promise<void> {
  const session = await findSession(id);
  if (session?.shopper?.id === signedIn.shopper.id)
    await signOut(session, "this-session", behind(signedIn).caller.ip);
}

export async function removeDevice(signedIn: SignedIn, id: string): Promise<void> {
  const { session, caller } = behind(signedIn);
  await forgetDevice(session.shopper, id, caller);
}
