export { jwks as GET } from "@/lib/api/slas/jwks";
