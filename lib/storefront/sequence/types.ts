import type { Effect } from "@/lib/platform/effects";

/** One call from the storefront to an API, with its secrets masked. */
export type ApiCall = {
  on: "api";
  method: string;
  url: string;
  headers: Record<string, string>;
  /** A form's fields, or JSON. */
  body?: unknown;
  status: number;
  ms: number;
  location?: string;
  reply?: unknown;
  /** Of each token that went either way, by where it stood. */
  claims: Record<string, unknown>;
  /** What the API did meanwhile. */
  effects: Effect[];
};

/** One form that the browser posted, and all that followed from it. */
export type Exchange = {
  id: string;
  at: number;
  page: string;
  steps: (ApiCall | Effect)[];
  outcome: string;
};
