import { unescape } from "node:querystring";
import { z } from "zod";
import { buyerOf, type Buyer } from "@/lib/commerce/buyer";
import { refused } from "@/lib/identity/rules/outcome";
import type { Session } from "@/lib/identity/sessions/sessions";
import { readJson, readQuery } from "../http/input";
import type { Operation, Route } from "../http/router";
import { authenticate, LIST_PARAMETERS, siteFields } from "./access";
import type { CommerceFailure } from "./errors";

export type CommerceRoute = Route<CommerceFailure>;

/** What every Commerce route has checked before it runs. */
export type Asked<Query = unknown, Body = unknown> = {
  buyer: Buyer;
  session: Session;
  /** A parameter of the path, decoded. */
  param: (name: string) => string;
  query: Query;
  body: Body;
};

export type Answer = Response | CommerceFailure;

const commonFields = siteFields.extend({
  locale: z
    .string()
    .regex(/^([a-z]{2,3}(-[A-Z]{2})?|default)$/)
    .optional()
    .describe("As en-GB. By default, the site's first."),
});

type Definition<Query extends z.ZodRawShape, Body> = Omit<Operation, "auth" | "query" | "json"> & {
  /** The token needs any one of these. */
  scopes: string[];
  query?: Query;
  json?: z.ZodType<Body>;
  run: (asked: Asked<z.infer<z.ZodObject<Query>>, Body>) => Answer | Promise<Answer>;
};

/** A row of a Commerce API's table. It checks the token, site, scope, locale, query and body, and then calls `run`. */
export function operation<Query extends z.ZodRawShape, Body = undefined>({
  scopes,
  query: ownFields,
  run,
  ...described
}: Definition<Query, Body>): CommerceRoute {
  const queryFields = commonFields.extend(ownFields ?? {});
  const handle: CommerceRoute["handle"] = async (call) => {
    const access = await authenticate(call, scopes);
    if (!access.ok) return access;
    const query = readQuery(call.request, queryFields, LIST_PARAMETERS);
    if (!query.ok) return query;
    const body = described.json && (await readJson(call.request, described.json));
    if (body?.ok === false) return body;

    const { session } = access;
    const locale = query.fields.locale === "default" ? undefined : query.fields.locale;
    const buyer = await buyerOf(session, call.ip, locale);
    const { locales } = buyer.site;
    if (locale && locales && !locales.includes(locale))
      return refused("unknown-locale", `the site ${buyer.site.id} has ${locales.join(", ")}`);
    return run({
      buyer,
      session,
      // Postgres takes no NUL. With another character in its place, the id still names nothing.
      param: (name) => unescape(`${call.params[name]}`).replaceAll("\0", "\ufffd"),
      query: query.fields as object as z.infer<z.ZodObject<Query>>,
      body: body?.fields as Body,
    });
  };
  const notes = [...(described.notes ?? []), `It needs the scope ${scopes.join(" or ")}.`];
  return { ...described, notes, auth: [["accessToken"]], query: queryFields, handle };
}
