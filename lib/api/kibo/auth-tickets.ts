import { randomUUID } from "node:crypto";
import { z } from "zod";
import { admitGuest, admitWithoutBackOff } from "@/lib/identity/guards/limits";
import { refreshSession } from "@/lib/identity/sessions/refresh-tokens";
import { signInWithPassword } from "@/lib/identity/sign-in/with-password";
import { readQuery } from "../http/input";
import {
  attemptOf,
  checkNamed,
  deviceFields,
  optional,
  readLimited,
  type KiboHandler,
} from "./call";
import { gateReply, newTicketReply, ticketReply } from "./replies";

export const loginFields = deviceFields.extend({
  username: z.string(),
  password: z.string(),
  accountId: optional(z.int()),
});

export const createTicket: KiboHandler = async (call) => {
  const body = await readLimited(call, loginFields);
  if (!body.ok) return body;
  const named = { login: body.fields.username, number: body.fields.accountId };
  const allowed = await checkNamed(call, named);
  if (!allowed.ok) return allowed;

  const attempt = attemptOf(call, body.fields);
  return gateReply(
    call,
    await signInWithPassword(named, body.fields.password, attempt),
    attempt.usid,
  );
};

export const createGuestTicket: KiboHandler = async (call) => {
  const admitted = await admitWithoutBackOff(call.ip);
  if (!admitted.ok) return admitted;
  const guest = await admitGuest(call.ip);
  return guest.ok ? newTicketReply(call, null, randomUUID()) : guest;
};

export const refreshFields = z.object({ refreshToken: z.string() });

export const refreshTicket: KiboHandler = async ({ request, application, ip }) => {
  const query = readQuery(request, refreshFields);
  if (!query.ok) return query;
  const admitted = await admitWithoutBackOff(ip);
  if (!admitted.ok) return admitted;
  const refreshed = await refreshSession(application.client, query.fields.refreshToken, ip);
  return refreshed.ok ? ticketReply(refreshed.session, refreshed.refreshToken) : refreshed;
};
