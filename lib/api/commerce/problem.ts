import { z } from "zod";
import type { Api } from "../http/router";

// The error body of all of Salesforce's Commerce APIs but SLAS.

const PROBLEM_BASE = "https://api.commercecloud.salesforce.com/documentation/error/v1/errors/";

export type Problem = readonly [status: number, type: string, detail: string];

export const PROBLEM_FORMAT: Api["errors"] = {
  mediaType: "application/problem+json",
  body: z
    .object({
      title: z.string(),
      type: z.url(),
      detail: z.string(),
      basketIds: z.string().optional().describe("The basket that createBasket found in its way."),
    })
    .meta({ id: "CustomersProblem" }),
};

export function problemReply(
  [status, type, detail]: Problem,
  { headers, fields }: { headers?: Record<string, string>; fields?: object } = {},
): Response {
  const title = type.replaceAll("-", " ").replace(/\b\w/g, (letter) => letter.toUpperCase());
  return Response.json(
    { title, type: PROBLEM_BASE + type, detail, ...fields },
    { status, headers: { ...headers, "Content-Type": PROBLEM_FORMAT.mediaType } },
  );
}
