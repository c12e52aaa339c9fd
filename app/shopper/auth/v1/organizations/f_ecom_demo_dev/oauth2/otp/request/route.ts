// The catch-all route would answer the same, but Next.js spends less time on a path with no parameters.
export { GET, POST, PUT, PATCH, DELETE, OPTIONS } from "@/app/shopper/auth/[...slas]/route";

export const dynamic = "force-dynamic";
