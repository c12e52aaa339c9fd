import { refused } from "@/lib/identity/rules/outcome";
import { withCors } from "../http/cors";
import { endpointsOf } from "../http/endpoint";
import { toWire, type CustomersFailure } from "./errors";

/** Answers for the Commerce APIs that we lack, such as products and baskets. They share one error shape. */
export const notServed = withCors(
  endpointsOf<CustomersFailure>(toWire)(async () => refused("other-api")),
);
