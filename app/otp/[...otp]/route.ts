export {
  otp as GET,
  otp as POST,
  otp as PUT,
  otp as PATCH,
  otp as DELETE,
  otp as OPTIONS,
} from "@/lib/api/otp/routes";

// Or Next.js wraps each request in a proxy, to learn whether the route is dynamic.
export const dynamic = "force-dynamic";
