import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  timestamp,
} from "drizzle-orm/pg-core";

// After a change here, `npm run db:generate` writes the migration.

const withZone = { withTimezone: true };

export const shoppers = pgTable(
  "shoppers",
  {
    id: text("id").primaryKey(),
    number: integer("number").generatedAlwaysAsIdentity().unique(),
    login: text("login").notNull().unique(),
    email: text("email").notNull().unique(),
    /** null: not proven. true: proven. false: marked as a bad address. */
    emailVerified: boolean("email_verified"),
    firstName: text("first_name"),
    lastName: text("last_name").notNull(),
    phone: text("phone"),
    passwordHash: text("password_hash"),
    enabled: boolean("enabled").notNull().default(true),
    /** A session is alive only while it carries this number. Raising it ends them all. */
    sessionEpoch: integer("session_epoch").notNull().default(0),
    wrongPasswords: integer("wrong_passwords").notNull().default(0),
    lockedAt: timestamp("locked_at", withZone),
    lastLoginAt: timestamp("last_login_at", withZone),
    createdAt: timestamp("created_at", withZone).notNull().defaultNow(),
    updatedAt: timestamp("updated_at", withZone).notNull().defaultNow(),
  },
  // With the two unique columns, this makes a login or an address name at most one account.
  ({ login, email }) => [
    check("shoppers_login_is_own_address", sql`strpos(${login}, '@') = 0 or ${login} = ${email}`),
  ],
);

export const clients = pgTable("clients", {
  id: text("id").primaryKey(),
  name: text("name").notNull(),
  /** SHA-256 of a random 256-bit secret. A public client has none. */
  secretHash: text("secret_hash"),
  scopes: text("scopes").array().notNull(),
  channels: text("channels").array().notNull(),
  redirectUris: text("redirect_uris").array().notNull(),
});

export const settings = pgTable("settings", {
  name: text("name").primaryKey(),
  value: jsonb("value").notNull(),
});

export const mailTemplates = pgTable(
  "mail_templates",
  {
    name: text("name").notNull(),
    channel: text("channel").notNull(),
    locale: text("locale").notNull(),
    subject: text("subject").notNull(),
    text: text("text").notNull(),
    html: text("html").notNull(),
  },
  ({ name, channel, locale }) => [primaryKey({ columns: [name, channel, locale] })],
);

export const auditEvents = pgTable(
  "audit_events",
  {
    id: bigint("id", { mode: "number" }).generatedAlwaysAsIdentity().primaryKey(),
    at: timestamp("at", withZone).notNull().defaultNow(),
    event: text("event").notNull(),
    shopperId: text("shopper_id"),
    clientId: text("client_id"),
    ip: text("ip"),
    detail: text("detail"),
  },
  ({ shopperId, id }) => [index("audit_events_by_shopper").on(shopperId, id)],
);
