export {
  controls as GET,
  controls as POST,
  controls as PUT,
  controls as PATCH,
  controls as DELETE,
  controls as OPTIONS,
} from "@/lib/sandbox/control/routes";

export const dynamic = "force-dynamic";
