export { token as POST } from "@/lib/api/slas/token";
