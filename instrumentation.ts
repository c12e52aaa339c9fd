/** Runs once per server process, before its first request. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  const { stampCallerIps } = await import("@/lib/api/http/caller-ip");
  stampCallerIps();
  const { startMailer } = await import("@/lib/delivery/mailer");
  startMailer();
  const { startProofRetries } = await import("@/lib/identity/email-verification");
  startProofRetries();
}
