import { withCors } from "../http/cors";
import { endpointsOf } from "../http/endpoint";
import { routerOf, type Api } from "../http/router";
import { siteFields } from "./access";
import { customerBody } from "./customer";
import { problemBody, toWire, type CustomersFailure } from "./errors";
import * as handlers from "./handlers";

export const CUSTOMERS_API: Api<CustomersFailure> = {
  name: "Shopper Customers",
  description:
    "The part of Salesforce's Shopper Customers API that an account needs. A customer also takes custom attributes, whose names start with c_.",
  base: "/customer/shopper-customers/v1/organizations/{organizationId}",
  errors: { mediaType: "application/problem+json", body: problemBody },
  absent: ["/customers/external-profile"],
  routes: [
    {
      route: "POST /customers",
      id: "registerCustomer",
      summary: "Register, with a guest's token",
      auth: [["accessToken"]],
      query: siteFields,
      json: handlers.registrationFields,
      replies: { 200: ["The new customer", customerBody] },
      handle: handlers.registerCustomer,
    },
    {
      route: "GET /customers/{customerId}",
      id: "getCustomer",
      summary: "Read the token's own customer",
      auth: [["accessToken"]],
      query: siteFields,
      replies: { 200: ["The customer", customerBody] },
      handle: handlers.getCustomer,
    },
    {
      route: "PATCH /customers/{customerId}",
      id: "updateCustomer",
      summary:
        "Change details. A new login or email needs currentPassword, or a verified code if there is no password",
      auth: [["accessToken"]],
      query: siteFields,
      json: handlers.updateFields,
      replies: { 200: ["The customer", customerBody] },
      handle: handlers.updateCustomer,
    },
    {
      route: "PUT /customers/{customerId}/password",
      id: "updateCustomerPassword",
      summary: "Change the password",
      auth: [["accessToken"]],
      query: siteFields,
      json: handlers.passwordFields,
      replies: { 204: "The password is set, and all sessions have ended" },
      handle: handlers.updateCustomerPassword,
    },
  ],
};

export const customers = withCors(endpointsOf<CustomersFailure>(toWire)(routerOf(CUSTOMERS_API)));
