export {
  slas as GET,
  slas as POST,
  slas as PUT,
  slas as PATCH,
  slas as DELETE,
  slas as OPTIONS,
} from "@/lib/api/slas/routes";
