export {
  customers as GET,
  customers as POST,
  customers as PUT,
  customers as PATCH,
  customers as DELETE,
  customers as OPTIONS,
} from "@/lib/api/customers/routes";
