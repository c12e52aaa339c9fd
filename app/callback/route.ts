export { callback as GET } from "@/lib/api/slas/callback";
