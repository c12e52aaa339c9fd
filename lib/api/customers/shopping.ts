import { z } from "zod";
import { currentBasket } from "@/lib/commerce/baskets/baskets";
import { ordersOf } from "@/lib/commerce/orders/orders";
import { SCOPES } from "@/lib/identity/clients/clients";
import { basketBody, basketOnWire } from "../commerce/checkout/basket";
import { ORDER_STATE, orderBody, orderOnWire } from "../commerce/checkout/order";
import { flag, pageFields } from "../commerce/fields";
import { operation, type CommerceRoute } from "../commerce/operation";

// A customer's basket and orders. A guest may ask too, under the customer_id of their token.

const moment = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()])
  .transform((text) => new Date(text))
  .refine((date) => date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999)
  .optional();

export const SHOPPING_ROUTES: CommerceRoute[] = [
  operation({
    route: "GET /customers/{customerId}/baskets",
    id: "getCustomerBaskets",
    summary: "Find the customer's one basket on this site",
    scopes: ["sfcc.shopper-myaccount.baskets", SCOPES.standard],
    replies: {
      200: [
        "With no basket, only total",
        z.object({ total: z.int(), baskets: z.array(basketBody).optional() }),
      ],
    },
    async run(asked) {
      const basket = await currentBasket(asked.buyer);
      return Response.json(
        basket ? { total: 1, baskets: [basketOnWire(basket, asked)] } : { total: 0 },
      );
    },
  }),
  operation({
    route: "GET /customers/{customerId}/orders",
    id: "getCustomerOrders",
    summary: "List the customer's orders, newest first",
    notes: [
      "A shopper who has verified their address also gets the orders that guests placed with it.",
    ],
    scopes: ["sfcc.shopper-myaccount.orders", SCOPES.standard],
    query: {
      ...pageFields({ initial: 10, max: 50 }),
      crossSites: flag.describe("Includes the orders of other sites."),
      from: moment,
      until: moment,
      status: z.string().optional().describe(`Every order is ${ORDER_STATE.status}.`),
    },
    replies: {
      200: [
        "One page of orders",
        z.object({ offset: z.int(), limit: z.int(), total: z.int(), data: z.array(orderBody) }),
      ],
    },
    async run({ buyer, session, query }) {
      const { offset, limit, from, until, crossSites, status = ORDER_STATE.status } = query;
      const siteId = crossSites ? undefined : buyer.site.id;
      const { items, total } =
        status === ORDER_STATE.status
          ? await ordersOf(buyer, { offset, limit, from, until, siteId })
          : { items: [], total: 0 };
      const data = items.map((order) => orderOnWire(order, session));
      return Response.json({ offset, limit, total, data });
    },
  }),
];
