export { registerCustomer as POST } from "@/lib/api/customers/handlers";
