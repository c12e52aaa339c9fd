// Shopper Context and Shopper Consents, whose paths begin as SLAS's do.
export {
  GET,
  POST,
  PUT,
  PATCH,
  DELETE,
  OPTIONS,
} from "@/app/[family]/[api]/[version]/organizations/[...rest]/route";
