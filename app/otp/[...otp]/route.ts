export {
  otp as GET,
  otp as POST,
  otp as PUT,
  otp as PATCH,
  otp as DELETE,
  otp as OPTIONS,
} from "@/lib/api/otp/routes";
