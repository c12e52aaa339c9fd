export {
  kibo as GET,
  kibo as POST,
  kibo as PUT,
  kibo as PATCH,
  kibo as DELETE,
} from "@/lib/api/kibo/routes";
