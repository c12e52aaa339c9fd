export { logout as GET } from "@/lib/api/slas/logout";
