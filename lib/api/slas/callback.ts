/** GET /callback. A browser follows /login's redirect, and its SDK reads the code from the URL. */
export function callback(): Response {
  return new Response("OK\n", { headers: { "Cache-Control": "no-store" } });
}
