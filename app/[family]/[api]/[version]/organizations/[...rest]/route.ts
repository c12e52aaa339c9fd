// The path of every Salesforce Commerce API. Those that we serve have routes of their own, which come first.
export {
  notServed as GET,
  notServed as POST,
  notServed as PUT,
  notServed as PATCH,
  notServed as DELETE,
  notServed as OPTIONS,
} from "@/lib/api/customers/other-apis";
