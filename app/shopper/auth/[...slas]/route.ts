export {
  slas as GET,
  slas as POST,
  slas as PUT,
  slas as PATCH,
  slas as DELETE,
  slas as OPTIONS,
} from "@/lib/api/slas/routes";

// Or Next.js wraps each request in a proxy, to learn whether the route is dynamic.
export const dynamic = "force-dynamic";
