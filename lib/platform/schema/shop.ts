import { sql } from "drizzle-orm";
import {
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  timestamp,
} from "drizzle-orm/pg-core";
import { shoppers } from "./identity";

export type ProductText = { name: string; material: string; description: string };

export const products = pgTable(
  "products",
  {
    slug: text("slug").primaryKey(),
    category: text("category").notNull(),
    priceCents: integer("price_cents").notNull(),
    position: integer("position").notNull(),
    /** By language. */
    texts: jsonb("texts")
      .$type<{ en: ProductText } & Partial<Record<string, ProductText>>>()
      .notNull(),
  },
  ({ priceCents }) => [check("products_price_is_not_negative", sql`${priceCents} >= 0`)],
);

export const cartItems = pgTable(
  "cart_items",
  {
    /** A shopper's id, with ":" and the holder unless that is 0. Or "guest:" and a hash of the guest's cookie. */
    cartId: text("cart_id").notNull(),
    slug: text("slug")
      .notNull()
      .references(() => products.slug, { onDelete: "cascade" }),
    quantity: integer("quantity").notNull(),
    addedAt: timestamp("added_at", { withTimezone: true }).notNull().defaultNow(),
  },
  ({ cartId, slug, quantity, addedAt }) => [
    primaryKey({ columns: [cartId, slug] }),
    check("cart_items_quantity_is_positive", sql`${quantity} > 0`),
    index("cart_items_by_age").on(addedAt),
  ],
);

export type Address = Record<
  "name" | "street" | "city" | "region" | "postalCode" | "country",
  string
> &
  Partial<Record<"company" | "street2" | "suburb" | "sortingCode", string>>;

/** As it was sold, whatever becomes of the product. */
export type OrderLine = { slug: string; name: string; priceCents: number; quantity: number };

export const orders = pgTable(
  "orders",
  {
    number: integer("number").generatedAlwaysAsIdentity({ startWith: 1001 }).primaryKey(),
    /** Unique, so that one checkout makes one order however often it is submitted. */
    checkoutId: text("checkout_id").notNull().unique(),
    /** The cart that it came from. This, `email` and `address` are erased with the account. */
    cartId: text("cart_id"),
    /** Null for a guest's order, until an account proves its address. */
    shopperId: text("shopper_id").references(() => shoppers.id),
    /** See `shoppers.holder`. */
    holder: integer("holder").notNull().default(0),
    email: text("email"),
    address: jsonb("address").$type<Address>(),
    lines: jsonb("lines").$type<OrderLine[]>().notNull(),
    deliveryCents: integer("delivery_cents").notNull(),
    totalCents: integer("total_cents").notNull(),
    placedAt: timestamp("placed_at", { withTimezone: true }).notNull().defaultNow(),
  },
  ({ shopperId, email }) => [
    index("orders_by_shopper").on(shopperId),
    index("orders_by_email").on(email),
  ],
);
