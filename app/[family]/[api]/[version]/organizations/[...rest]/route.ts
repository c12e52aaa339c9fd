// The path of every Salesforce Commerce API. SLAS and Shopper Customers have route files of their own, which come first.
export {
  commerce as GET,
  commerce as POST,
  commerce as PUT,
  commerce as PATCH,
  commerce as DELETE,
  commerce as OPTIONS,
} from "@/lib/api/commerce/routes";
