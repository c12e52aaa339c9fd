export { slasNotFound as GET, slasNotFound as POST } from "@/lib/api/slas/errors";
