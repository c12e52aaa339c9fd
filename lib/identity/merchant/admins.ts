import { eq } from "drizzle-orm";
import { mac, randomSecret, sha256 } from "@/lib/platform/keys";
import { db } from "@/lib/platform/postgres";
import { redis } from "@/lib/platform/redis";
import { admins } from "@/lib/platform/schema";
import { TENANT } from "@/lib/platform/tenant";
import { normalizeEmail } from "@/lib/platform/typed-input";
import { audit } from "../guards/audit";
import { admit, admitAdminGuess, countFailure, refillAdminGuesses } from "../guards/limits";
import { refused, type Caller, type Outcome, type Refused, type Throttled } from "../rules/outcome";
import { POLICY } from "../rules/policy";
import { refusingInUniformTime } from "../rules/uniform-time";
import { passwordMatches } from "../shoppers/passwords";

// Staff share nothing with shoppers: not a table, a session record or a token.

type AdminSession = { email: string; passwordMark: string; endsAt: number };

const { idleSeconds, sessionSeconds } = POLICY.admin;

function sessionKey(id: string): string {
  return `admin-session:${mac("redis-key", id)}`;
}

async function passwordHashOf(email: string): Promise<string | null> {
  const [admin] = await db().select().from(admins).where(eq(admins.email, email));
  return admin?.passwordHash ?? null;
}

export function adminCaller(admin: string | undefined, ip: string): Caller {
  return { ip, admin, channel: TENANT.defaultChannel };
}

export async function signInAdmin(
  typedEmail: string,
  password: string,
  ip: string,
): Promise<Outcome<{ sessionId: string }, Refused<"wrong-password"> | Throttled>> {
  const email = normalizeEmail(typedEmail) ?? "";
  const admitted = await admit(ip);
  if (!admitted.ok) return admitted;
  const allowed = await admitAdminGuess(email, ip);
  if (!allowed.ok) return allowed;

  const checked = await refusingInUniformTime(async () => {
    const hash = await passwordHashOf(email);
    if ((await passwordMatches(hash, password)) && hash) return { ok: true as const, hash };
    await countFailure(ip);
    await audit("admin-refused", null, adminCaller(hash ? email : undefined, ip));
    return refused("wrong-password");
  });
  if (!checked.ok) return checked;

  await refillAdminGuesses(email, ip);
  const sessionId = randomSecret();
  const session: AdminSession = {
    email,
    passwordMark: sha256(checked.hash),
    endsAt: Date.now() + sessionSeconds * 1000,
  };
  await redis().set(sessionKey(sessionId), JSON.stringify(session), "EX", idleSeconds);
  await audit("admin-signed-in", null, adminCaller(email, ip));
  return { ok: true, sessionId };
}

/** The admin's address. Resetting their password, or deleting their row, ends the session. */
export async function adminOfSession(sessionId: string): Promise<string | null> {
  const key = sessionKey(sessionId);
  const [stored] = await Promise.all([redis().get(key), redis().expire(key, idleSeconds)]);
  if (!stored) return null;
  const { email, passwordMark, endsAt } = JSON.parse(stored) as AdminSession;
  const hash = await passwordHashOf(email);
  return hash && sha256(hash) === passwordMark && Date.now() < endsAt ? email : null;
}

export async function signOutAdmin(sessionId: string): Promise<void> {
  await redis().del(sessionKey(sessionId));
}
