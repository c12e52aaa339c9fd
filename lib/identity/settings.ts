import { z } from "zod";
import { cachedBriefly } from "@/lib/platform/cache";
import { db } from "@/lib/platform/postgres";
import { settings as settingsTable } from "@/lib/platform/schema";

/** What a merchant may change while the app runs. Each is a row in the `settings` table. */
const schema = z.object({
  emailVerification: z.boolean().default(true),
  lockAfterWrongPasswords: z.int().min(1).default(5),
  /** 0 keeps the lock until it is lifted by hand. */
  lockMinutes: z.int().min(0).default(30),
});

export type Settings = z.infer<typeof schema>;

export const settings = cachedBriefly("settings", async (): Promise<Settings> => {
  const rows = await db().select().from(settingsTable);
  return schema.parse(Object.fromEntries(rows.map(({ name, value }) => [name, value])));
});
