// The catch-all route would answer the same, but Next.js spends less time on a path with no parameters.
export {
  slas as GET,
  slas as POST,
  slas as PUT,
  slas as PATCH,
  slas as DELETE,
  slas as OPTIONS,
} from "@/lib/api/slas/routes";

export const dynamic = "force-dynamic";
