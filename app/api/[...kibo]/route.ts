export {
  kibo as GET,
  kibo as POST,
  kibo as PUT,
  kibo as PATCH,
  kibo as DELETE,
  kibo as OPTIONS,
} from "@/lib/api/kibo/routes";
