import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import type { z } from "zod";
import { adminCaller, adminOfSession } from "@/lib/identity/merchant/admins";
import type { Caller } from "@/lib/identity/rules/outcome";
import { requestIp } from "@/lib/storefront/backend/connection";
import { cookieName, cookieOptions, type SessionCookie } from "@/lib/storefront/browser/cookies";
import type { FormResult, FormState } from "@/lib/storefront/forms/state";
import { submit, validated } from "@/lib/storefront/forms/submit";

const LOGIN_PAGE = "/admin/login";

/** Strict, so that no other site can start a request with it. It ends with the browser. */
export const adminCookie: SessionCookie = {
  read: async () => (await cookies()).get(cookieName("admin"))?.value || undefined,
  set: async (id) => void (await cookies()).set(cookieName("admin"), id, cookieOptions("strict")),
  clear: async () =>
    void (await cookies()).set(cookieName("admin"), "", cookieOptions("strict", 0)),
};

export const currentAdmin = cache(async (): Promise<string | null> => {
  const sessionId = await adminCookie.read();
  return sessionId ? adminOfSession(sessionId) : null;
});

/** Every console page calls this itself. A layout's check would not guard a page's data. */
export async function requireAdmin(): Promise<string> {
  return (await currentAdmin()) ?? redirect(LOGIN_PAGE);
}

/** Every console action goes through here. Anyone else gets the login page, and no word on their fields. */
export function submitAsAdmin<Fields>(
  data: FormData,
  schema: z.ZodType<Fields>,
  run: (fields: Fields, caller: Caller) => Promise<FormResult>,
): Promise<FormState> {
  return submit(
    data,
    async (typed, sessionId) => {
      const admin = sessionId && (await adminOfSession(sessionId));
      if (!admin) return { redirectTo: LOGIN_PAGE };
      const caller = adminCaller(admin, await requestIp());
      return validated(schema, (fields) => run(fields, caller))(typed, sessionId);
    },
    adminCookie,
  );
}
