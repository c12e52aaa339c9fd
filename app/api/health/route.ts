export { health as GET } from "@/lib/api/app/health";
