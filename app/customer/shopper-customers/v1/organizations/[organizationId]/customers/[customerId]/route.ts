export { getCustomer as GET, updateCustomer as PATCH } from "@/lib/api/customers/handlers";
