export {
  kibo as GET,
  kibo as POST,
  kibo as PUT,
  kibo as PATCH,
  kibo as DELETE,
  kibo as OPTIONS,
} from "@/lib/api/kibo/routes";

// Or Next.js wraps each request in a proxy, to learn whether the route is dynamic.
export const dynamic = "force-dynamic";
