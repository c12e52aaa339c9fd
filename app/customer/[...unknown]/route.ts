export {
  customersNotFound as GET,
  customersNotFound as POST,
  customersNotFound as PUT,
  customersNotFound as PATCH,
  customersNotFound as DELETE,
} from "@/lib/api/customers/errors";
