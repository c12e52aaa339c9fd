/** Runs once per server process, before its first request. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  const { prepareIncomingRequests } = await import("@/lib/api/http/incoming");
  prepareIncomingRequests();
  const { startDelivery } = await import("@/lib/delivery/workers");
  startDelivery();
  const { startProofRetries } = await import("@/lib/identity/email-verification");
  startProofRetries();
}
