export { updateCustomerPassword as PUT } from "@/lib/api/customers/handlers";
