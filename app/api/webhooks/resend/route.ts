export { resendWebhook as POST } from "@/lib/api/app/resend-webhook";
