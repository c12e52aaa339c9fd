import type { Effect } from "@/lib/platform/effects";
import type { ApiCall } from "@/lib/platform/masked-call";

/** One form that the browser posted, and all that followed from it. */
export type Exchange = {
  id: string;
  at: number;
  page: string;
  steps: (ApiCall | Effect)[];
  outcome: string;
};
