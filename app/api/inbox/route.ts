export { listMail as GET } from "@/lib/api/app/inbox";
