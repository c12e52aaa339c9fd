export {
  customers as GET,
  customers as POST,
  customers as PUT,
  customers as PATCH,
  customers as DELETE,
  customers as OPTIONS,
} from "@/lib/api/customers/routes";

// Or Next.js wraps each request in a proxy, to learn whether the route is dynamic.
export const dynamic = "force-dynamic";
