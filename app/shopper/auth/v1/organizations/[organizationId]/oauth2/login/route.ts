export { login as POST } from "@/lib/api/slas/login";
