import { refused } from "@/lib/identity/rules/outcome";
import { withCors } from "../http/cors";
import { endpointsOf } from "../http/endpoint";
import { routerOf } from "../http/router";
import { PRODUCTS_API } from "./catalog/products-api";
import { SEARCH_API } from "./catalog/search-api";
import { BASKETS_API, BASKETS_V1_API } from "./checkout/baskets-api";
import { ORDERS_API } from "./checkout/orders-api";
import { EMPTY_APIS } from "./empty-apis";
import { toWire, type CommerceFailure } from "./errors";

/** Salesforce's Commerce APIs, but for SLAS and Shopper Customers. */
export const COMMERCE_APIS = [
  PRODUCTS_API,
  SEARCH_API,
  BASKETS_API,
  BASKETS_V1_API,
  ORDERS_API,
  ...EMPTY_APIS,
];

const routers = COMMERCE_APIS.map((api) => ({
  start: api.base.replace("{organizationId}", ""),
  route: routerOf(api),
}));

export const commerce = withCors(
  endpointsOf<CommerceFailure>(toWire)(async (call) => {
    const api = routers.find(({ start }) => call.path.startsWith(start));
    return api ? api.route(call) : refused("other-api");
  }),
);
