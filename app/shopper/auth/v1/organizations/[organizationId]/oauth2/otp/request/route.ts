export { requestOtp as POST } from "@/lib/api/slas/otp-request";
