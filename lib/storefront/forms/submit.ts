import { redirect } from "next/navigation";
import type { z } from "zod";
import { log, withRequestId } from "@/lib/platform/log";
import { clearSessionCookie, readSessionCookie, setSessionCookie } from "../session-cookie";
import { TRY_LATER } from "./messages";
import { once } from "./once";
import type { FormErrors, FormResult, FormState } from "./state";

type Typed = Record<string, string>;
type Run<Fields> = (fields: Fields, sessionId: string | undefined) => Promise<FormResult>;

/** React adds fields of its own, whose names start with "$". */
function typedIn(data: FormData): Typed {
  return Object.fromEntries(
    [...data].flatMap(([name, value]) =>
      typeof value === "string" && !name.startsWith("$") ? [[name, value]] : [],
    ),
  );
}

async function settle<Fields>(
  typed: Typed,
  schema: z.ZodType<Fields>,
  run: Run<Fields>,
): Promise<FormResult> {
  const parsed = schema.safeParse(typed);
  if (!parsed.success) {
    const errors: FormErrors = {};
    for (const { path, message } of parsed.error.issues) errors[String(path[0])] ??= message;
    return { errors };
  }
  try {
    const sessionId = await readSessionCookie();
    const browser = sessionId ?? typed.submission ?? crypto.randomUUID();
    const result = await once(browser, JSON.stringify(typed), () => run(parsed.data, sessionId));
    if ("errors" in result || result.sessionId === undefined) return result;
    await (result.sessionId ? setSessionCookie(result.sessionId) : clearSessionCookie());
    return result;
  } catch (error) {
    log().error({ error }, "Form failed");
    return { errors: { form: TRY_LATER } };
  }
}

/** What every form's action does: validate, run once, then redirect or hand back what was typed. */
export async function submitForm<Fields>(
  data: FormData,
  schema: z.ZodType<Fields>,
  run: Run<Fields>,
): Promise<FormState> {
  const typed = typedIn(data);
  const result = await withRequestId(() => settle(typed, schema, run));
  if ("redirectTo" in result) redirect(result.redirectTo);
  const values = Object.fromEntries(
    Object.entries(typed).filter(([name]) => !/password/i.test(name)),
  );
  return { errors: result.errors, values, replyId: crypto.randomUUID() };
}
