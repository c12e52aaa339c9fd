import type { Throttled } from "@/lib/identity/rules/outcome";

/** What both Salesforce APIs send with a 429. */
export function throttleHeaders({ allowed, retryAfterSeconds }: Throttled): Record<string, string> {
  return {
    "Retry-After": `${retryAfterSeconds}`,
    "X-RateLimit-1M-Limit": `${allowed}`,
    "X-RateLimit-1M-Remaining": "0",
    "X-RateLimit-1M-Reset": `${Math.ceil(Date.now() / 1000) + retryAfterSeconds}`,
  };
}
