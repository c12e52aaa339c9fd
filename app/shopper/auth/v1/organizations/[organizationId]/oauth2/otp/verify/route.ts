export { verifyOtp as POST } from "@/lib/api/slas/otp-verify";
